//! Runs the routes that fit a question in turns, until one has the answer.
//!
//! The rival that is furthest behind its share goes next, and goes on where it paused. So two equal
//! rivals together do about twice the work of the winner. Turns are counted in work, not in time,
//! and the same route wins on every machine.

use super::ask::{Ask, Fit, Route};
use super::question::Question;
use crate::runtime::error::{Error, ErrorKind, Result, error};
use crate::runtime::{Steps, interrupt};
use std::fmt::Write;
use std::task::Poll;

/// The shortest turn at a full share. Later ones grow with the work done, which keeps the caches warm.
const TURN: usize = 20_000;

enum State<'a, T> {
    /// Not yet in the race.
    Waiting,
    /// Without steps until its first turn.
    Running(Option<Steps<'a, Option<T>>>),
    GaveUp,
    Won,
}

struct Rival<'a, 'r, Q: Question> {
    route: &'r dyn Route<Q>,
    share: usize,
    spent: usize,
    /// Where it is in the race: its work beyond its lead, as if its share were full.
    place: i128,
    state: State<'a, Q::Answer>,
}

impl<Q: Question> Rival<'_, '_, Q> {
    fn is_running(&self) -> bool {
        matches!(self.state, State::Running(_))
    }
}

/// The rivals, and the routes that are to be looked at if those give up.
fn entrants<'a, 'r, 's, Q: Question>(
    ask: Ask,
    question: &Q,
    routes: &'s [&'r dyn Route<Q>],
) -> (Vec<Rival<'a, 'r, Q>>, &'s [&'r dyn Route<Q>]) {
    let mut rivals = Vec::new();
    for (index, &route) in routes.iter().enumerate() {
        let fit = route.fit(ask, question);
        let (lead, share, state) = match fit {
            Fit::Never => continue,
            Fit::First if !ask.allows(route.name()) => continue,
            Fit::First | Fit::Alone => (0, Fit::FULL, State::Running(None)),
            Fit::Rival { lead, share } => (lead, share, State::Running(None)),
            Fit::Reserve { share } => (0, share, State::Waiting),
        };
        let rival = Rival { route, share, spent: 0, place: -((lead * Fit::FULL / share) as i128), state };
        match fit {
            Fit::First => return (vec![rival], &routes[index + 1..]),
            Fit::Alone => return (vec![rival], &[]),
            _ => rivals.push(rival),
        }
    }
    if rivals.iter().any(|rival| ask.prefers(rival.route.name())) {
        for rival in &mut rivals {
            rival.state = if ask.prefers(rival.route.name()) { State::Running(None) } else { State::Waiting };
        }
    }
    (rivals, &[])
}

pub async fn race<Q: Question>(ask: Ask<'_>, question: &Q, routes: &[&dyn Route<Q>]) -> Result<Q::Answer> {
    let (run, (mut rivals, mut later)) = (ask.run, entrants(ask, question, routes));
    // A route that passes a limit may be alone in that.
    let mut limit: Option<Error> = None;
    let outcome = loop {
        let running = || rivals.iter().enumerate().filter(|(_, rival)| rival.is_running());
        let Some((index, place)) = running().map(|(index, rival)| (index, rival.place)).min_by_key(|entry| entry.1)
        else {
            break Err(limit.unwrap_or_else(|| error!(Internal, "every route to a {} gave up", Q::NAME)));
        };
        let next = running().filter(|other| other.0 != index).map(|(_, rival)| rival.place).min();
        let rival = &mut rivals[index];
        rival.share = rival.route.share(question, rival.spent).unwrap_or(rival.share);
        let turn = next.map_or(usize::MAX, |next| {
            let distance = next - place + (TURN as i128).max(next / 8) * i128::from(place >= 0);
            (distance * rival.share as i128 / Fit::FULL as i128) as usize
        });
        let State::Running(steps) = &mut rival.state else { unreachable!("it was found running") };
        let (steps, before) = (steps.get_or_insert_with(|| rival.route.steps(ask, question)), run.spent());
        let polled = interrupt::catch(|| match run.resume(steps.as_mut(), turn.min(run.turn_left())) {
            Poll::Ready(outcome) => outcome.map(Poll::Ready),
            Poll::Pending => Ok(Poll::Pending),
        });
        let work = run.spent() - before;
        rival.spent += work;
        rival.place += work as i128 * Fit::FULL as i128 / rival.share as i128;
        match polled {
            Ok(Poll::Pending) => {
                run.pause().await;
                continue;
            }
            Ok(Poll::Ready(Some(answer))) => {
                rival.state = State::Won;
                break Ok(answer);
            }
            Ok(Poll::Ready(None)) => {}
            Err(error) if error.kind() == ErrorKind::Limit => drop(limit.get_or_insert(error)),
            Err(error) => break Err(error),
        }
        rival.state = State::GaveUp;
        for rival in rivals.iter_mut().filter(|rival| matches!(rival.state, State::Waiting)) {
            (rival.state, rival.place) = (State::Running(None), place);
        }
        let more;
        (more, later) = entrants(ask, question, later);
        rivals.extend(more);
    };
    run.log(|| summary(ask, &rivals));
    outcome
}

/// One line: the question, the winner, and the work of each route that ran.
fn summary<Q: Question>(ask: Ask, rivals: &[Rival<Q>]) -> String {
    let mut entries: Vec<_> = rivals
        .iter()
        .filter_map(|rival| match rival.state {
            State::Won => Some((0, "won", rival)),
            State::GaveUp => Some((1, "gave up", rival)),
            State::Running(Some(_)) => Some((1, "stopped", rival)),
            State::Running(None) | State::Waiting => None,
        })
        .collect();
    entries.sort_by_key(|entry| entry.0);
    let mut line = format!("{:indent$}{}", "", Q::NAME, indent = 2 * (ask.depth() - 1));
    for (index, (_, end, rival)) in entries.into_iter().enumerate() {
        let _ =
            write!(line, "{} {} {end} after {}", if index == 0 { ':' } else { ',' }, rival.route.name(), rival.spent);
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::image::Chance;
    use crate::route::planner::Planner;
    use crate::testing::with_run;

    struct Errand;

    impl Question for Errand {
        const NAME: &'static str = "errand";
        type Answer = &'static str;
    }

    /// A route that does this much work, and then ends as it is told.
    struct Runner(&'static str, Fit, usize, Result<bool>);

    impl Route<Errand> for Runner {
        fn name(&self) -> &'static str {
            self.0
        }

        fn fit(&self, _: Ask, _: &Errand) -> Fit {
            self.1
        }

        fn steps<'a>(&self, ask: Ask<'a>, _: &'a Errand) -> Steps<'a, Option<&'static str>> {
            let (name, work, end) = (self.0, self.2, self.3.clone());
            Box::pin(async move {
                for _ in 0..work / 1000 {
                    ask.run.spend(1000);
                    ask.run.pause().await;
                }
                end.map(|answers| answers.then_some(name))
            })
        }
    }

    /// The winner, and all the work.
    fn outcome(runners: &[Runner]) -> (Result<&'static str>, usize) {
        let routes: Vec<_> = runners.iter().map(|runner| runner as &dyn Route<Errand>).collect();
        with_run(1, |run| {
            Ok((run.finish(race(Ask::new(run, &Planner, Chance::new(false), &[]), &Errand, &routes)), run.spent()))
        })
    }

    const EVEN: Fit = Fit::rival(Fit::FULL);
    const ENDLESS: usize = 1 << 50;

    #[test]
    fn a_race_costs_about_twice_its_winner() {
        for work in (0..12).map(|step| 1_000_000 + step * step * 777_000) {
            let [first, second] = [[work, ENDLESS], [ENDLESS, work]]
                .map(|[a, b]| outcome(&[Runner("a", EVEN, a, Ok(true)), Runner("b", EVEN, b, Ok(true))]));
            assert_eq!((first.0.unwrap(), second.0.unwrap()), ("a", "b"));
            assert!([first.1, second.1].iter().all(|total| (work * 18 / 10..work * 22 / 10).contains(total)));
        }
    }

    #[test]
    fn a_lead_goes_first_and_a_slight_share_costs_little() {
        let outsider = Fit::Rival { lead: 50_000, share: Fit::SLIGHT };
        let race = |work| outcome(&[Runner("a", outsider, work, Ok(true)), Runner("b", EVEN, 100_000_000, Ok(true))]);
        assert_eq!(race(40_000).1, 40_000);
        assert_eq!(race(1_000_000).0.unwrap(), "a");
        assert!(race(ENDLESS).1 < 105_000_000);
    }

    #[test]
    fn a_reserve_waits_until_a_rival_gives_up_or_passes_a_limit() {
        let race =
            |end| outcome(&[Runner("a", EVEN, 500_000, end), Runner("b", Fit::Reserve { share: 1 }, 0, Ok(true))]).0;
        assert_eq!([Ok(true), Ok(false), Err(error!(Limit, ""))].map(|end| race(end).unwrap()), ["a", "b", "b"]);
        assert_eq!(race(Err(error!(Timeout, ""))).unwrap_err().kind(), ErrorKind::Timeout);
        assert_eq!(outcome(&[Runner("a", EVEN, 0, Err(error!(Limit, "")))]).0.unwrap_err().kind(), ErrorKind::Limit);
    }
}
