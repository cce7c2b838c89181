//! Measures several programs on the same keys, taking turns so that noise falls on all alike.

use std::thread::sleep;
use std::time::Duration;

use portable_pty::CommandBuilder;

use crate::pty::Program;

const LAUNCHES: usize = 42;
/// Every fourth sample search is typed: all six kinds, in both languages.
const SAMPLE_STEP: usize = 4;
const IDLE: Duration = Duration::from_secs(5);
/// Ctrl-U, which empties the query in every program measured.
const ERASE: &str = "\x15";

pub struct Contender {
    pub name: &'static str,
    pub command: CommandBuilder,
    /// A word that shows that its first screen is up.
    pub ready: &'static str,
    pub prompt: &'static str,
}

/// Medians, in milliseconds, unless named otherwise.
pub struct Figures {
    pub name: &'static str,
    pub launch: f64,
    /// Pressed at the very instant of the first screen, as no hand could.
    pub instant_key: f64,
    /// Pressed once the first screen has stood for 30 ms.
    pub first_key: f64,
    pub key: f64,
    pub key_95th: f64,
    pub mean_bytes: f64,
    pub peak_mib: f64,
    pub idle_percent: f64,
}

#[derive(Default)]
struct Samples {
    launches: Vec<Duration>,
    instant_keys: Vec<Duration>,
    first_keys: Vec<Duration>,
    keys: Vec<Duration>,
    bytes: usize,
}

pub fn side_by_side<const N: usize>(contenders: &[Contender; N]) -> [Figures; N] {
    let mut samples = contenders.each_ref().map(|_| Samples::default());
    for launch in 0..LAUNCHES {
        for (contender, samples) in contenders.iter().zip(&mut samples) {
            let mut program = Program::start(contender.command.clone());
            samples.launches.push(program.time_to_show(contender.ready));
            let keys = if launch % 2 == 0 {
                &mut samples.instant_keys
            } else {
                program.settle();
                &mut samples.first_keys
            };
            keys.push(program.press_first(contender.prompt));
        }
    }

    let mut programs = contenders.each_ref().map(|contender| {
        let mut program = Program::start(contender.command.clone());
        program.wait_for(contender.ready);
        program.settle();
        program
    });
    for query in queries() {
        for (program, samples) in programs.iter_mut().zip(&mut samples) {
            for redraw in query
                .chars()
                .filter_map(|key| program.press(&key.to_string()))
            {
                samples.keys.push(redraw.time);
                samples.bytes += redraw.bytes;
            }
            program.press(ERASE);
        }
    }

    // Idle with a query up, so that grille's countdowns are running.
    let busy = programs.each_mut().map(|program| {
        program.press("chute");
        program.cpu_time()
    });
    sleep(IDLE);
    std::array::from_fn(|index| {
        let (samples, program) = (&mut samples[index], &programs[index]);
        Figures {
            name: contenders[index].name,
            launch: percentile(&mut samples.launches, 50),
            instant_key: percentile(&mut samples.instant_keys, 50),
            first_key: percentile(&mut samples.first_keys, 50),
            key: percentile(&mut samples.keys, 50),
            key_95th: percentile(&mut samples.keys, 95),
            mean_bytes: samples.bytes as f64 / samples.keys.len() as f64,
            peak_mib: program.peak_memory(),
            idle_percent: program
                .cpu_time()
                .saturating_sub(busy[index])
                .div_duration_f64(IDLE)
                * 100.0,
        }
    })
}

fn queries() -> impl Iterator<Item = &'static str> {
    let lines = include_str!("../../tests/relevance/tuning/samples.tsv")
        .lines()
        .skip(1);
    lines
        .step_by(SAMPLE_STEP)
        .filter_map(|line| line.split('\t').nth(2))
}

/// In milliseconds.
pub fn percentile(samples: &mut [Duration], rank: usize) -> f64 {
    samples.sort();
    samples[(samples.len() - 1) * rank / 100].as_secs_f64() * 1e3
}

pub fn print(all: &[Figures]) {
    println!(
        "| | Launch | Instant key | First key | Key | Key, 95th | Bytes a key | Peak, MiB | Idle CPU |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    for it in all {
        println!(
            "| {} | {:.1} | {:.2} | {:.2} | {:.2} | {:.2} | {:.0} | {:.1} | {:.2}% |",
            it.name,
            it.launch,
            it.instant_key,
            it.first_key,
            it.key,
            it.key_95th,
            it.mean_bytes,
            it.peak_mib,
            it.idle_percent
        );
    }
    println!();
}

/// Prints a ratio against its target, and gives whether it is met.
pub fn judge(what: &str, ratio: f64, target: f64) -> bool {
    let met = ratio <= target;
    println!(
        "{what}: {ratio:.2} (at most {target}) {}",
        if met { "met" } else { "MISSED" }
    );
    met
}
