//! The stack: the G-machine's stack and dump in one.
//!
//! ```text
//! … [ caller's slots ][ return address ][ slot 0 ][ slot 1 ] …      grows to the right
//!                                       ↑ frame pointer
//! update frame         [ thunk ][ → Update ]
//! catch frame          [ handler ][ → Catch ]
//! pending arguments    [ argument ]…[ count ][ → ApplyRest ]
//! ```
//!
//! Just before the code that a return address points to lies a [`Site`], which gives the size of the frame
//! below and its live slots. No word of the stack points into it, so it can move when it grows.
//!
//! A watermark is a return address that has been swapped for [`Fixed::Watermark`]. The frames under one
//! have not run since the collector saw them.

use crate::code::{Code, Ip, Site, SiteId};
use crate::memory::{Address, OutOfMemory, Region, WORD};
use crate::operations::Fixed;

const LEAST_WORDS: usize = 1 << 13;
/// A stack of this size is given large pages.
const LARGE_WORDS: usize = 1 << 18;
/// Room for the arguments of two of the widest calls: those pending, and those of the function entered.
const LEAST_SLACK_WORDS: usize = 2 * (gmachine_bytecode::limits::MAX_ARITY as usize + 16);

#[repr(C)]
pub(crate) struct Stack {
    /// No frame may start beyond this.
    pub limit: Address,
    region: Region,
    /// The words beyond the limit, which is more than any frame needs.
    slack: usize,
    /// For each watermark, from the bottom up, its depth and the return address that it stands for.
    watermarks: Vec<(usize, Ip)>,
}

/// A frame whose code is stopped at a site.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub base: Address,
    pub site: SiteId,
    /// Where the return address into this frame lies. The top frame has none.
    pub return_word: Option<Address>,
    /// Whether a watermark stands in for that return address.
    pub is_under_watermark: bool,
}

impl Stack {
    pub fn new(max_bytes: usize) -> Result<Stack, OutOfMemory> {
        let words = LEAST_WORDS.min(max_bytes / WORD);
        let region = Region::new(words + LEAST_SLACK_WORDS)?;
        Ok(Stack {
            limit: region.start().plus(words),
            region,
            slack: LEAST_SLACK_WORDS,
            watermarks: Vec::new(),
        })
    }

    /// Empties the stack, and gives the base of a frame whose return ends the run.
    pub fn clear(&mut self) -> Address {
        self.watermarks.clear();
        self.region.start().set(0, Fixed::Stop.ip().to_word());
        self.region.start().plus(1)
    }

    pub fn depth(&self, base: Address) -> usize {
        base.words_since(self.region.start())
    }

    pub fn capacity(&self) -> usize {
        self.depth(self.limit)
    }

    /// Sets the capacity. `base` is the frame pointer, which is moved along.
    pub fn resize(&mut self, words: usize, base: &mut Address) -> Result<(), OutOfMemory> {
        let depth = self.depth(*base);
        self.region.resize(words.max(depth) + self.slack)?;
        if words >= LARGE_WORDS {
            self.region.prefer_large_pages(0);
        }
        self.limit = self.region.start().plus(words);
        *base = self.region.start().plus(depth);
        Ok(())
    }

    /// A smaller capacity, if the stack was once much deeper.
    pub fn trimmed_capacity(&self, base: Address) -> usize {
        let needed = (2 * self.depth(base)).max(LARGE_WORDS);
        if self.capacity() > 2 * needed { needed } else { self.capacity() }
    }

    /// Makes sure that a frame of this many slots fits wherever a frame may start.
    pub fn admit_frame(&mut self, slots: usize, base: &mut Address) -> Result<(), OutOfMemory> {
        let slack = slots + LEAST_SLACK_WORDS;
        if slack <= self.slack {
            return Ok(());
        }
        let before = std::mem::replace(&mut self.slack, slack.next_power_of_two());
        self.resize(self.capacity(), base).inspect_err(|_| self.slack = before)
    }

    /// `top`, and the frames under it.
    pub fn frames(&self, top: Frame) -> impl Iterator<Item = Frame> {
        std::iter::once(top).chain(self.callers(top.base))
    }

    /// The frames under the one at `base`, from the top down.
    pub fn callers(&self, mut base: Address) -> impl Iterator<Item = Frame> {
        let mut watermarks = self.watermarks.iter().rev();
        std::iter::from_fn(move || {
            let word = base.minus(1);
            let mut address = Ip::from_word(word.get(0));
            let is_under_watermark = address == Fixed::Watermark.ip();
            if is_under_watermark {
                address = watermarks.next()?.1;
            }
            let Site { id, frame_bytes, .. } = *address.site_before();
            if id == Fixed::Stop.site() {
                return None;
            }
            base = base.minus_bytes(frame_bytes);
            if id == Fixed::ApplyRest.site() {
                base = base.minus(pending_count(word));
            }
            Some(Frame { base, site: id, return_word: Some(word), is_under_watermark })
        })
    }

    /// Puts a watermark in place of a return address above all others.
    pub fn set_watermark(&mut self, word: Address) {
        self.watermarks.push((self.depth(word), Ip::from_word(word.get(0))));
        word.set(0, Fixed::Watermark.ip().to_word());
    }

    /// Puts back the return addresses under the watermarks from `lowest` up.
    #[inline(never)]
    pub fn remove_watermarks(&mut self, lowest: Address) {
        let lowest = self.depth(lowest);
        while let Some((depth, address)) = self.watermarks.pop_if(|(depth, _)| *depth >= lowest) {
            self.region.start().set(depth, address.to_word());
        }
    }
}

/// The number of pending arguments under this return address.
fn pending_count(return_word: Address) -> usize {
    return_word.minus(1).get(0).as_small().unwrap_or_default() as usize
}

impl Frame {
    pub fn running(base: Address, site: SiteId) -> Frame {
        Frame { base, site, return_word: None, is_under_watermark: false }
    }

    /// An operation that waits for an operand is not returned to in the ordinary way.
    pub fn can_take_watermark(&self) -> bool {
        self.return_word.is_some_and(|word| Ip::from_word(word.get(0)).is_operation())
    }

    /// The thunk that an update frame will overwrite.
    pub fn updatee(&self) -> Option<crate::value::Value> {
        Fixed::is_update_site(self.site).then(|| self.base.get(0))
    }

    #[inline(always)]
    pub fn for_each_live(&self, code: &Code, mut visit: impl FnMut(Address)) {
        match self.return_word {
            Some(word) if self.site == Fixed::ApplyRest.site() => {
                (0..pending_count(word)).for_each(|slot| visit(self.base.plus(slot)));
            }
            _ => code.site(self.site).live.for_each(|slot| visit(self.base.plus(slot.index()))),
        }
    }
}
