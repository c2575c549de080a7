//! The stack: the G-machine's stack and dump in one. [`frame`] has the layout of its frames.
//!
//! Just before the code that a return address points to lies a [`Site`], which gives the size of the frame
//! below and its live slots. No word of the stack points into it, so it can move when it grows.
//!
//! A watermark is a return address that has been swapped for [`Fixed::Watermark`]. The frames under one
//! have not run since the collector saw them.
#![allow(unsafe_code)]

pub(crate) mod frame;

pub(crate) use self::frame::Frame;
use self::frame::{ApplyFrame, UpdateFrame};
use crate::code::{Code, Fixed, Ip, Site, SiteId, Slot};
use crate::memory::{OutOfMemory, Region};
use crate::node::Thunk;
use crate::word::{WORD, Word};

const LEAST_WORDS: usize = 1 << 13;
/// A stack of this size is given large pages.
const LARGE_WORDS: usize = 1 << 18;
/// Room for the arguments of two of the widest calls: those pending, and those of the function entered.
const LEAST_SLACK_WORDS: usize = 2 * (gmachine_bytecode::limits::MAX_ARITY as usize + 16);

#[repr(C)]
pub(crate) struct Stack {
    /// No frame may start beyond this.
    limit: Frame,
    region: Region,
    /// The words beyond the limit, which is more than any frame needs.
    slack: usize,
    /// The depth of the lowest frame. Under it lies the bottom of the stack, or an underflow frame.
    floor: usize,
    /// For each watermark, from the bottom up, the depth of its frame and the return address that it stands for.
    watermarks: Vec<(usize, Ip)>,
    /// The addresses of [`Fixed::Stop`] and [`Fixed::Watermark`].
    stop: Ip,
    watermark: Ip,
}

/// A frame whose code is stopped at a site.
#[derive(Clone, Copy)]
pub(crate) struct StoppedFrame {
    pub frame: Frame,
    pub site: SiteId,
    /// The frame that it waits for. The top frame has none.
    pub callee: Option<Frame>,
    /// Whether a watermark stands in for the callee's return address.
    pub is_under_watermark: bool,
}

impl Stack {
    /// The offset in bytes of what machine code reads.
    pub const LIMIT: usize = std::mem::offset_of!(Stack, limit);

    /// `address` gives the operations of the machine's own code.
    pub fn new(max_bytes: usize, address: fn(Fixed) -> Ip) -> Result<Stack, OutOfMemory> {
        let words = LEAST_WORDS.min(max_bytes / WORD);
        let region = Region::new(words + LEAST_SLACK_WORDS)?;
        Ok(Stack {
            limit: Frame::at(region.start().plus(words)),
            region,
            slack: LEAST_SLACK_WORDS,
            floor: Fixed::Stop.frame_words(),
            watermarks: Vec::new(),
            stop: address(Fixed::Stop),
            watermark: address(Fixed::Watermark),
        })
    }

    /// Empties the stack, and gives a frame whose return ends the run.
    pub fn clear(&mut self) -> Frame {
        self.watermarks.clear();
        self.floor = Fixed::Stop.frame_words();
        let bottom = self.floor();
        // SAFETY: it lies at the start of the region.
        unsafe { bottom.set_return_address(self.stop) };
        bottom
    }

    pub fn floor(&self) -> Frame {
        self.frame_at(self.floor)
    }

    pub fn set_floor(&mut self, lowest: Frame) {
        self.floor = self.depth(lowest);
    }

    /// The words under a frame.
    pub fn depth(&self, frame: Frame) -> usize {
        frame.base().words_since(self.region.start())
    }

    pub fn frame_at(&self, depth: usize) -> Frame {
        Frame::at(self.region.start().plus(depth))
    }

    pub fn capacity(&self) -> usize {
        self.depth(self.limit)
    }

    #[inline(always)]
    pub fn is_beyond_limit(&self, frame: Frame) -> bool {
        frame > self.limit
    }

    /// Whether a slot lies within the stack's memory.
    #[inline(always)]
    pub fn holds(&self, frame: Frame, slot: Slot) -> bool {
        (self.region.start()..self.region.start().plus(self.region.words())).contains(&frame.slot(slot))
    }

    /// Sets the capacity, and moves `top` along.
    ///
    /// # Safety
    /// `top` is the top frame, and no other [`Frame`] of this stack is used again.
    pub unsafe fn resize(&mut self, words: usize, top: &mut Frame) -> Result<(), OutOfMemory> {
        let depth = self.depth(*top);
        // SAFETY: the caller's promise, and no word of the stack points into it.
        unsafe { self.region.resize(words.max(depth) + self.slack) }?;
        if words >= LARGE_WORDS {
            self.region.prefer_large_pages(0);
        }
        (self.limit, *top) = (self.frame_at(words), self.frame_at(depth));
        Ok(())
    }

    /// A smaller capacity, if the stack was once much deeper.
    pub fn trimmed_capacity(&self, top: Frame) -> usize {
        let needed = (2 * self.depth(top)).max(LARGE_WORDS);
        if self.capacity() > 2 * needed { needed } else { self.capacity() }
    }

    /// Makes sure that a frame of this many slots fits wherever a frame may start.
    ///
    /// # Safety
    /// As for [`Stack::resize`].
    pub unsafe fn admit_frame(&mut self, slots: usize, top: &mut Frame) -> Result<(), OutOfMemory> {
        let slack = slots + LEAST_SLACK_WORDS;
        if slack <= self.slack {
            return Ok(());
        }
        let before = std::mem::replace(&mut self.slack, slack.next_power_of_two());
        // SAFETY: the caller's promise.
        unsafe { self.resize(self.capacity(), top) }.inspect_err(|_| self.slack = before)
    }

    /// `top`, and the frames under it, from the top down. A frame of pending arguments starts at the first.
    /// An underflow frame is the last: the words under it mean nothing.
    ///
    /// # Safety
    /// `top` is the top frame, and nothing changes a return address that has yet to be passed.
    pub unsafe fn frames(&self, top: StoppedFrame) -> impl Iterator<Item = StoppedFrame> {
        // SAFETY: the caller's promise.
        std::iter::once(top).chain(unsafe { self.callers(top) })
    }

    /// The same without `top`.
    ///
    /// # Safety
    /// As for [`Stack::frames`].
    #[inline(always)]
    pub unsafe fn callers(&self, top: StoppedFrame) -> impl Iterator<Item = StoppedFrame> {
        let mut watermarks = self.watermarks.iter().rev();
        let (mut callee, mut last) = (top.frame, top.site);
        std::iter::from_fn(
            #[inline(always)]
            move || {
                if last == Fixed::Underflow.site() {
                    return None;
                }
                debug_assert!(
                    self.holds(callee, Slot(0)),
                    "the sizes of the frames add up to the depth of the stack"
                );
                // SAFETY: each frame was found from the one above it, starting at the top.
                let mut address = unsafe { callee.return_address() };
                let is_under_watermark = address == self.watermark;
                if is_under_watermark {
                    let &(depth, hidden) = watermarks.next()?;
                    debug_assert!(depth == self.depth(callee), "the table of watermarks matches the stack");
                    address = hidden;
                }
                // SAFETY: it is a return address.
                let Site { id, frame_bytes, .. } = *unsafe { address.site_before() };
                if id == Fixed::Stop.site() {
                    debug_assert!(
                        self.depth(callee) == Fixed::Stop.frame_words(),
                        "only the bottom frame ends the run"
                    );
                    return None;
                }
                last = id;
                let mut frame = callee.caller(frame_bytes);
                if id == Fixed::ApplyRest.site() {
                    // SAFETY: its site says what it is.
                    frame = unsafe { ApplyFrame(frame).arguments() };
                }
                let callee = Some(std::mem::replace(&mut callee, frame));
                Some(StoppedFrame { frame, site: id, callee, is_under_watermark })
            },
        )
    }

    /// Puts a watermark in place of a frame's return address.
    ///
    /// # Safety
    /// The frame is on the stack above all watermarks, and returns to an operation.
    pub unsafe fn set_watermark(&mut self, frame: Frame) {
        let depth = self.depth(frame);
        debug_assert!(
            self.watermarks.last().is_none_or(|last| last.0 < depth),
            "watermarks are set from the bottom up"
        );
        // SAFETY: the caller's promise.
        unsafe {
            self.watermarks.push((depth, frame.return_address()));
            frame.set_return_address(self.watermark);
        }
    }

    /// Puts back the return addresses of `lowest` and of the frames above it.
    #[inline]
    pub fn remove_watermarks(&mut self, lowest: Frame) {
        let lowest = self.depth(lowest);
        while let Some((depth, address)) = self.watermarks.pop_if(|(depth, _)| *depth >= lowest) {
            // SAFETY: a frame with a watermark is on the stack, since leaving it comes here.
            unsafe { self.frame_at(depth).set_return_address(address) };
        }
    }
}

/// # Safety
/// Each `unsafe fn` requires that the frame came from [`Stack::frames`], and has not run or moved since.
impl StoppedFrame {
    pub fn top(frame: Frame, site: SiteId) -> StoppedFrame {
        StoppedFrame { frame, site, callee: None, is_under_watermark: false }
    }

    pub fn kind(&self) -> Option<Fixed> {
        Fixed::at(self.site)
    }

    /// An operation that waits for an operand is not returned to in the ordinary way.
    pub unsafe fn can_take_watermark(&self) -> bool {
        // SAFETY: the callee is on the stack too.
        self.callee.is_some_and(|callee| unsafe { callee.return_address() }.is_operation())
    }

    /// The thunk that an update frame will overwrite.
    pub unsafe fn updatee(&self) -> Option<Thunk> {
        // SAFETY: its site says what it is.
        self.kind().is_some_and(Fixed::is_update).then(|| unsafe { UpdateFrame(self.frame).thunk() })
    }

    /// Visits its roots: the slots that hold values which may be read again.
    #[inline(always)]
    pub unsafe fn for_each_live(&self, code: &Code, mut visit: impl FnMut(Slot)) {
        match self.callee {
            Some(callee) if self.site == Fixed::ApplyRest.site() => {
                // SAFETY: its site says what it is.
                for slot in 0..unsafe { ApplyFrame::under(callee).count() } {
                    visit(Slot(slot as u32));
                }
            }
            _ => code.site(self.site).live.for_each(visit),
        }
    }

    /// The words from its start to that of its callee.
    #[inline]
    pub fn words(&self) -> usize {
        self.callee.map_or(0, |callee| callee.base().words_since(self.frame.base()))
    }

    /// Visits the slots of a waiting frame that may hold raw numbers. Past the first 64, that is all but the roots.
    #[inline]
    pub fn for_each_raw(&self, code: &Code, mut visit: impl FnMut(Slot)) {
        let (site, slots) = (code.site(self.site), self.words().saturating_sub(Frame::RETURN_ADDRESS) as u32);
        if site.raw_slots == 0 && slots <= u64::BITS || self.kind().is_some() {
            return;
        }
        for slot in (0..slots).map(Slot).filter(|slot| !site.live.contains(*slot)) {
            if slot.0 >= u64::BITS || site.raw_slots >> slot.0 & 1 == 1 {
                visit(slot);
            }
        }
    }

    /// Checks its site, and marks the first 64 slots that the site calls dead.
    ///
    /// A root that is missing from a site would otherwise go unnoticed until the nursery had been filled
    /// again, and then show as a wrong value far from its cause. This way the first read of it fails.
    pub unsafe fn poison_dead_slots(&self, code: &Code) {
        if self.kind().is_some() {
            return;
        }
        let site = code.site(self.site);
        let size =
            self.callee.map_or(usize::MAX, |callee| callee.return_word().words_since(self.frame.base()));
        assert!(site.live.end().index() <= size, "a frame's live slots lie under the frame that it calls");
        let in_use = site.live.first_group() | site.raw_slots;
        for slot in (0..size.min(u64::BITS as usize) as u32).filter(|slot| in_use >> slot & 1 == 0) {
            // SAFETY: the slot lies under the callee or in the stack's slack, and nothing will read it.
            unsafe { self.frame.set_raw(Slot(slot), Word::DEAD) };
        }
    }
}
