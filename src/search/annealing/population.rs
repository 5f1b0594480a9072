//! Good plans that differ, to cross with each other.
//!
//! No two are closer than a distance that shrinks to nothing through the round, so that they converge just as the
//! time runs out (after Segura et al., 2016).

use crate::schedule::Node;
use crate::search::context::Context;
use crate::search::plan::Plan;
use crate::search::random::Random;

/// At first, as a share of the distance between founders.
const LEAST_DISTANCE: f64 = 0.55;
const FEWEST_MEMBERS: usize = 2;

struct Member {
    plan: Plan,
    predecessors: Vec<Node>,
}

#[derive(Default)]
pub struct Population {
    /// The best first.
    members: Vec<Member>,
    /// How many founders there were, and how far apart.
    founders: Option<(usize, f64)>,
    least_distance: usize,
}

impl Population {
    /// How many tours the best member has.
    pub fn best_tours(&self) -> usize {
        self.members.first().map_or(0, |member| member.plan.tours().count())
    }

    pub fn pick(&self, random: &mut Random) -> &Plan {
        &self.members[random.below(self.members.len())].plan
    }

    pub fn admit(&mut self, context: &Context, plan: Plan) {
        self.add(Member { predecessors: plan.predecessors(&context.model), plan });
    }

    /// It takes the place of the members that are too like it, unless one of them is as good.
    fn add(&mut self, new: Member) {
        let rank = self.members.iter().take_while(|member| !new.plan.score.beats(&member.plan.score)).count();
        let is_like = |member: &Member| member.distance(&new) <= self.least_distance;
        if !self.members[..rank].iter().any(is_like) {
            self.members.retain(|member| !is_like(member));
            self.members.insert(rank, new);
        }
    }

    /// Drops the worst members, and lets the others come closer. `left` falls from 1 to 0.
    pub fn converge(&mut self, left: f64) {
        let members = &self.members;
        let (count, spread) = *self.founders.get_or_insert_with(|| {
            let distances = members.windows(2).map(|pair| pair[0].distance(&pair[1]));
            (members.len(), distances.sum::<usize>() as f64 / members.len() as f64)
        });
        self.least_distance = (LEAST_DISTANCE * spread * left) as usize;
        self.members.truncate(FEWEST_MEMBERS + (count as f64 * left.powf(0.7)) as usize);
    }
}

impl Member {
    /// The legs that one has and the other lacks.
    fn distance(&self, other: &Self) -> usize {
        self.predecessors.iter().zip(&other.predecessors).filter(|(one, other)| one != other).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::plan::Score;
    use crate::search::tour::Objective;

    #[test]
    fn a_plan_displaces_the_worse_ones_like_it_and_yields_to_a_better_one() {
        let mut population = Population { least_distance: 1, ..Population::default() };
        let mut costs_with = |cost: f64, predecessors: [Node; 3]| {
            let score = Score::new(&Objective { cost, ..Objective::default() }, Default::default());
            population.add(Member { plan: Plan { score, words: Vec::new() }, predecessors: predecessors.into() });
            population.members.iter().map(|member| member.plan.score.objective().cost).collect::<Vec<_>>()
        };
        assert_eq!(costs_with(5.0, [0, 0, 1]), [5.0]);
        assert_eq!(costs_with(7.0, [1, 2, 2]), [5.0, 7.0]);
        assert_eq!(costs_with(6.0, [0, 0, 2]), [5.0, 7.0]);
        assert_eq!(costs_with(4.0, [0, 0, 2]), [4.0, 7.0]);
    }
}
