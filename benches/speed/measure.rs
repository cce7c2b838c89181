//! Measures several programs on the same keys, taking turns so that noise falls on all alike.

use std::thread::sleep;
use std::time::Duration;

use portable_pty::CommandBuilder;

use crate::pty::Program;

const LAUNCHES: usize = 42;
/// Every fourth sample search is typed: all six kinds, in both languages.
const SAMPLE_STEP: usize = 4;
const SENTENCE_STEP: usize = 42;
const IDLE: Duration = Duration::from_secs(5);

pub struct Contender {
    pub name: &'static str,
    pub command: CommandBuilder,
    /// A word that shows that its first screen is up.
    pub ready: &'static str,
    pub prompt: &'static str,
}

impl Contender {
    /// A new process, with its first screen drawn.
    pub fn start(&self) -> Program {
        let mut program = Program::start(self.command.clone());
        program.wait_for(self.ready);
        program.settle();
        program
    }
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
    /// After one search, as is the next.
    pub peak_mib: f64,
    /// What no other process shares, and so what each further one costs.
    pub private_mib: f64,
    pub idle_percent: f64,
}

#[derive(Default)]
struct Samples {
    launches: Vec<Duration>,
    instant_keys: Vec<Duration>,
    first_keys: Vec<Duration>,
    keys: Vec<Duration>,
    bytes: usize,
    peaks: Vec<f64>,
    privates: Vec<f64>,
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

    for query in sample_searches() {
        for (contender, samples) in contenders.iter().zip(&mut samples) {
            let mut program = contender.start();
            for redraw in program.type_out(query) {
                samples.keys.push(redraw.time);
                samples.bytes += redraw.bytes;
            }
            samples.peaks.push(program.memory("VmHWM:"));
            samples.privates.push(program.memory("RssAnon:"));
        }
    }

    let mut programs = contenders.each_ref().map(Contender::start);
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
            peak_mib: median(&mut samples.peaks),
            private_mib: median(&mut samples.privates),
            idle_percent: program
                .cpu_time()
                .saturating_sub(busy[index])
                .div_duration_f64(IDLE)
                * 100.0,
        }
    })
}

/// The median time of a key within a caller's sentence, in milliseconds.
pub fn sentence_keys<const N: usize>(contenders: &[Contender; N]) -> [f64; N] {
    let mut times = contenders.each_ref().map(|_| Vec::new());
    for query in queries(
        include_str!("../../tests/relevance/tuning/sentences.tsv"),
        SENTENCE_STEP,
    ) {
        for (contender, times) in contenders.iter().zip(&mut times) {
            times.extend(contender.start().type_out(query).iter().map(|it| it.time));
        }
    }
    times.map(|mut times| percentile(&mut times, 50))
}

pub fn sample_searches() -> impl Iterator<Item = &'static str> {
    let samples = include_str!("../../tests/relevance/tuning/samples.tsv");
    queries(samples, SAMPLE_STEP)
}

/// Every `step`-th query of a set of searches.
fn queries(set: &str, step: usize) -> impl Iterator<Item = &str> {
    let lines = set.lines().skip(1).step_by(step);
    lines.filter_map(|line| line.split('\t').nth(2))
}

fn median(samples: &mut [f64]) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// In milliseconds.
pub fn percentile(samples: &mut [Duration], rank: usize) -> f64 {
    samples.sort();
    samples[(samples.len() - 1) * rank / 100].as_secs_f64() * 1e3
}

pub fn print(all: &[Figures]) {
    println!(
        "| | Launch | Instant key | First key | Key | Key, 95th | Bytes a key | Peak, MiB | Private, MiB | Idle CPU |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for it in all {
        println!(
            "| {} | {:.1} | {:.2} | {:.2} | {:.2} | {:.2} | {:.0} | {:.1} | {:.1} | {:.2}% |",
            it.name,
            it.launch,
            it.instant_key,
            it.first_key,
            it.key,
            it.key_95th,
            it.mean_bytes,
            it.peak_mib,
            it.private_mib,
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
