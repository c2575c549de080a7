//! Tells, during a walk, whether an earlier place and the present one are in different branches of a case,
//! so that no run passes both. Places are the times of a clock that the walk advances.

#[derive(Default)]
pub(crate) struct Forks {
    /// For each enclosing case, outermost first, when its first branch and its present one began.
    open: Vec<(u32, u32)>,
}

impl Forks {
    pub fn enter(&mut self, first_branch: u32, this_branch: u32) {
        self.open.push((first_branch, this_branch));
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }

    pub fn excludes(&self, earlier: u32) -> bool {
        let enclosing = self.open.partition_point(|&(first, _)| first <= earlier);
        enclosing > 0 && earlier < self.open[enclosing - 1].1
    }
}
