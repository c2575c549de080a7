-- The unboxed vectors of tuples, which hold their length and a vector for each component.

data instance Vector (a, b) = V_2 !Int !(Vector a) !(Vector b)
data instance MVector s (a, b) = MV_2 !Int !(MVector s a) !(MVector s b)

instance (Unbox a, Unbox b) => Unbox (a, b)

instance (Unbox a, Unbox b) => M.MVector MVector (a, b) where
  basicLength (MV_2 count _ _) = count
  basicUnsafeSlice from count (MV_2 _ as bs) =
    MV_2 count (M.basicUnsafeSlice from count as) (M.basicUnsafeSlice from count bs)
  basicOverlaps (MV_2 _ as bs) (MV_2 _ as' bs') = M.basicOverlaps as as' || M.basicOverlaps bs bs'
  basicUnsafeNew count = do
    as <- M.basicUnsafeNew count; bs <- M.basicUnsafeNew count
    pure $! MV_2 count as bs
  basicInitialize (MV_2 _ as bs) = M.basicInitialize as >> M.basicInitialize bs
  {-# INLINE basicUnsafeRead #-}
  basicUnsafeRead (MV_2 _ as bs) at = (,) <$> M.basicUnsafeRead as at <*> M.basicUnsafeRead bs at
  {-# INLINE basicUnsafeWrite #-}
  basicUnsafeWrite (MV_2 _ as bs) at (a, b) = M.basicUnsafeWrite as at a >> M.basicUnsafeWrite bs at b
  basicUnsafeCopy (MV_2 _ as bs) (MV_2 _ as' bs') = M.basicUnsafeCopy as as' >> M.basicUnsafeCopy bs bs'

instance (Unbox a, Unbox b) => G.Vector Vector (a, b) where
  basicUnsafeFreeze (MV_2 count as bs) = V_2 count <$> G.basicUnsafeFreeze as <*> G.basicUnsafeFreeze bs
  basicUnsafeThaw (V_2 count as bs) = MV_2 count <$> G.basicUnsafeThaw as <*> G.basicUnsafeThaw bs
  basicLength (V_2 count _ _) = count
  basicUnsafeSlice from count (V_2 _ as bs) =
    V_2 count (G.basicUnsafeSlice from count as) (G.basicUnsafeSlice from count bs)
  {-# INLINE basicUnsafeIndexM #-}
  basicUnsafeIndexM (V_2 _ as bs) at = (,) <$> G.basicUnsafeIndexM as at <*> G.basicUnsafeIndexM bs at
  basicUnsafeCopy (MV_2 _ as bs) (V_2 _ as' bs') = G.basicUnsafeCopy as as' >> G.basicUnsafeCopy bs bs'
  elemseq _ (a, b) = G.elemseq (undefined :: Vector a) a . G.elemseq (undefined :: Vector b) b

data instance Vector (a, b, c) = V_3 !Int !(Vector a) !(Vector b) !(Vector c)
data instance MVector s (a, b, c) = MV_3 !Int !(MVector s a) !(MVector s b) !(MVector s c)

instance (Unbox a, Unbox b, Unbox c) => Unbox (a, b, c)

instance (Unbox a, Unbox b, Unbox c) => M.MVector MVector (a, b, c) where
  basicLength (MV_3 count _ _ _) = count
  basicUnsafeSlice from count (MV_3 _ as bs cs) =
    MV_3 count (M.basicUnsafeSlice from count as) (M.basicUnsafeSlice from count bs) (M.basicUnsafeSlice from count cs)
  basicOverlaps (MV_3 _ as bs cs) (MV_3 _ as' bs' cs') =
    M.basicOverlaps as as' || M.basicOverlaps bs bs' || M.basicOverlaps cs cs'
  basicUnsafeNew count = do
    as <- M.basicUnsafeNew count; bs <- M.basicUnsafeNew count; cs <- M.basicUnsafeNew count
    pure $! MV_3 count as bs cs
  basicInitialize (MV_3 _ as bs cs) = M.basicInitialize as >> M.basicInitialize bs >> M.basicInitialize cs
  {-# INLINE basicUnsafeRead #-}
  basicUnsafeRead (MV_3 _ as bs cs) at =
    (,,) <$> M.basicUnsafeRead as at <*> M.basicUnsafeRead bs at <*> M.basicUnsafeRead cs at
  {-# INLINE basicUnsafeWrite #-}
  basicUnsafeWrite (MV_3 _ as bs cs) at (a, b, c) =
    M.basicUnsafeWrite as at a >> M.basicUnsafeWrite bs at b >> M.basicUnsafeWrite cs at c
  basicUnsafeCopy (MV_3 _ as bs cs) (MV_3 _ as' bs' cs') =
    M.basicUnsafeCopy as as' >> M.basicUnsafeCopy bs bs' >> M.basicUnsafeCopy cs cs'

instance (Unbox a, Unbox b, Unbox c) => G.Vector Vector (a, b, c) where
  basicUnsafeFreeze (MV_3 count as bs cs) =
    V_3 count <$> G.basicUnsafeFreeze as <*> G.basicUnsafeFreeze bs <*> G.basicUnsafeFreeze cs
  basicUnsafeThaw (V_3 count as bs cs) =
    MV_3 count <$> G.basicUnsafeThaw as <*> G.basicUnsafeThaw bs <*> G.basicUnsafeThaw cs
  basicLength (V_3 count _ _ _) = count
  basicUnsafeSlice from count (V_3 _ as bs cs) =
    V_3 count (G.basicUnsafeSlice from count as) (G.basicUnsafeSlice from count bs) (G.basicUnsafeSlice from count cs)
  {-# INLINE basicUnsafeIndexM #-}
  basicUnsafeIndexM (V_3 _ as bs cs) at =
    (,,) <$> G.basicUnsafeIndexM as at <*> G.basicUnsafeIndexM bs at <*> G.basicUnsafeIndexM cs at
  basicUnsafeCopy (MV_3 _ as bs cs) (V_3 _ as' bs' cs') =
    G.basicUnsafeCopy as as' >> G.basicUnsafeCopy bs bs' >> G.basicUnsafeCopy cs cs'
  elemseq _ (a, b, c) =
    G.elemseq (undefined :: Vector a) a . G.elemseq (undefined :: Vector b) b . G.elemseq (undefined :: Vector c) c

data instance Vector (a, b, c, d) = V_4 !Int !(Vector a) !(Vector b) !(Vector c) !(Vector d)
data instance MVector s (a, b, c, d) = MV_4 !Int !(MVector s a) !(MVector s b) !(MVector s c) !(MVector s d)

instance (Unbox a, Unbox b, Unbox c, Unbox d) => Unbox (a, b, c, d)

instance (Unbox a, Unbox b, Unbox c, Unbox d) => M.MVector MVector (a, b, c, d) where
  basicLength (MV_4 count _ _ _ _) = count
  basicUnsafeSlice from count (MV_4 _ as bs cs ds) =
    MV_4 count (M.basicUnsafeSlice from count as) (M.basicUnsafeSlice from count bs) (M.basicUnsafeSlice from count cs)
      (M.basicUnsafeSlice from count ds)
  basicOverlaps (MV_4 _ as bs cs ds) (MV_4 _ as' bs' cs' ds') =
    M.basicOverlaps as as' || M.basicOverlaps bs bs' || M.basicOverlaps cs cs' || M.basicOverlaps ds ds'
  basicUnsafeNew count = do
    as <- M.basicUnsafeNew count; bs <- M.basicUnsafeNew count; cs <- M.basicUnsafeNew count
    ds <- M.basicUnsafeNew count
    pure $! MV_4 count as bs cs ds
  basicInitialize (MV_4 _ as bs cs ds) =
    M.basicInitialize as >> M.basicInitialize bs >> M.basicInitialize cs >> M.basicInitialize ds
  {-# INLINE basicUnsafeRead #-}
  basicUnsafeRead (MV_4 _ as bs cs ds) at =
    (,,,) <$> M.basicUnsafeRead as at <*> M.basicUnsafeRead bs at <*> M.basicUnsafeRead cs at
      <*> M.basicUnsafeRead ds at
  {-# INLINE basicUnsafeWrite #-}
  basicUnsafeWrite (MV_4 _ as bs cs ds) at (a, b, c, d) =
    M.basicUnsafeWrite as at a >> M.basicUnsafeWrite bs at b >> M.basicUnsafeWrite cs at c >> M.basicUnsafeWrite ds at d
  basicUnsafeCopy (MV_4 _ as bs cs ds) (MV_4 _ as' bs' cs' ds') =
    M.basicUnsafeCopy as as' >> M.basicUnsafeCopy bs bs' >> M.basicUnsafeCopy cs cs' >> M.basicUnsafeCopy ds ds'

instance (Unbox a, Unbox b, Unbox c, Unbox d) => G.Vector Vector (a, b, c, d) where
  basicUnsafeFreeze (MV_4 count as bs cs ds) =
    V_4 count <$> G.basicUnsafeFreeze as <*> G.basicUnsafeFreeze bs <*> G.basicUnsafeFreeze cs
      <*> G.basicUnsafeFreeze ds
  basicUnsafeThaw (V_4 count as bs cs ds) =
    MV_4 count <$> G.basicUnsafeThaw as <*> G.basicUnsafeThaw bs <*> G.basicUnsafeThaw cs <*> G.basicUnsafeThaw ds
  basicLength (V_4 count _ _ _ _) = count
  basicUnsafeSlice from count (V_4 _ as bs cs ds) =
    V_4 count (G.basicUnsafeSlice from count as) (G.basicUnsafeSlice from count bs) (G.basicUnsafeSlice from count cs)
      (G.basicUnsafeSlice from count ds)
  {-# INLINE basicUnsafeIndexM #-}
  basicUnsafeIndexM (V_4 _ as bs cs ds) at =
    (,,,) <$> G.basicUnsafeIndexM as at <*> G.basicUnsafeIndexM bs at <*> G.basicUnsafeIndexM cs at
      <*> G.basicUnsafeIndexM ds at
  basicUnsafeCopy (MV_4 _ as bs cs ds) (V_4 _ as' bs' cs' ds') =
    G.basicUnsafeCopy as as' >> G.basicUnsafeCopy bs bs' >> G.basicUnsafeCopy cs cs' >> G.basicUnsafeCopy ds ds'
  elemseq _ (a, b, c, d) =
    G.elemseq (undefined :: Vector a) a . G.elemseq (undefined :: Vector b) b . G.elemseq (undefined :: Vector c) c
      . G.elemseq (undefined :: Vector d) d

data instance Vector (a, b, c, d, e) = V_5 !Int !(Vector a) !(Vector b) !(Vector c) !(Vector d) !(Vector e)
data instance MVector s (a, b, c, d, e)
  = MV_5 !Int !(MVector s a) !(MVector s b) !(MVector s c) !(MVector s d) !(MVector s e)

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e) => Unbox (a, b, c, d, e)

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e) => M.MVector MVector (a, b, c, d, e) where
  basicLength (MV_5 count _ _ _ _ _) = count
  basicUnsafeSlice from count (MV_5 _ as bs cs ds es) =
    MV_5 count (M.basicUnsafeSlice from count as) (M.basicUnsafeSlice from count bs) (M.basicUnsafeSlice from count cs)
      (M.basicUnsafeSlice from count ds) (M.basicUnsafeSlice from count es)
  basicOverlaps (MV_5 _ as bs cs ds es) (MV_5 _ as' bs' cs' ds' es') =
    M.basicOverlaps as as' || M.basicOverlaps bs bs' || M.basicOverlaps cs cs' || M.basicOverlaps ds ds'
      || M.basicOverlaps es es'
  basicUnsafeNew count = do
    as <- M.basicUnsafeNew count; bs <- M.basicUnsafeNew count; cs <- M.basicUnsafeNew count
    ds <- M.basicUnsafeNew count; es <- M.basicUnsafeNew count
    pure $! MV_5 count as bs cs ds es
  basicInitialize (MV_5 _ as bs cs ds es) =
    M.basicInitialize as >> M.basicInitialize bs >> M.basicInitialize cs >> M.basicInitialize ds >> M.basicInitialize es
  {-# INLINE basicUnsafeRead #-}
  basicUnsafeRead (MV_5 _ as bs cs ds es) at =
    (,,,,) <$> M.basicUnsafeRead as at <*> M.basicUnsafeRead bs at <*> M.basicUnsafeRead cs at
      <*> M.basicUnsafeRead ds at <*> M.basicUnsafeRead es at
  {-# INLINE basicUnsafeWrite #-}
  basicUnsafeWrite (MV_5 _ as bs cs ds es) at (a, b, c, d, e) =
    M.basicUnsafeWrite as at a >> M.basicUnsafeWrite bs at b >> M.basicUnsafeWrite cs at c >> M.basicUnsafeWrite ds at d
      >> M.basicUnsafeWrite es at e
  basicUnsafeCopy (MV_5 _ as bs cs ds es) (MV_5 _ as' bs' cs' ds' es') =
    M.basicUnsafeCopy as as' >> M.basicUnsafeCopy bs bs' >> M.basicUnsafeCopy cs cs' >> M.basicUnsafeCopy ds ds'
      >> M.basicUnsafeCopy es es'

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e) => G.Vector Vector (a, b, c, d, e) where
  basicUnsafeFreeze (MV_5 count as bs cs ds es) =
    V_5 count <$> G.basicUnsafeFreeze as <*> G.basicUnsafeFreeze bs <*> G.basicUnsafeFreeze cs
      <*> G.basicUnsafeFreeze ds <*> G.basicUnsafeFreeze es
  basicUnsafeThaw (V_5 count as bs cs ds es) =
    MV_5 count <$> G.basicUnsafeThaw as <*> G.basicUnsafeThaw bs <*> G.basicUnsafeThaw cs <*> G.basicUnsafeThaw ds
      <*> G.basicUnsafeThaw es
  basicLength (V_5 count _ _ _ _ _) = count
  basicUnsafeSlice from count (V_5 _ as bs cs ds es) =
    V_5 count (G.basicUnsafeSlice from count as) (G.basicUnsafeSlice from count bs) (G.basicUnsafeSlice from count cs)
      (G.basicUnsafeSlice from count ds) (G.basicUnsafeSlice from count es)
  {-# INLINE basicUnsafeIndexM #-}
  basicUnsafeIndexM (V_5 _ as bs cs ds es) at =
    (,,,,) <$> G.basicUnsafeIndexM as at <*> G.basicUnsafeIndexM bs at <*> G.basicUnsafeIndexM cs at
      <*> G.basicUnsafeIndexM ds at <*> G.basicUnsafeIndexM es at
  basicUnsafeCopy (MV_5 _ as bs cs ds es) (V_5 _ as' bs' cs' ds' es') =
    G.basicUnsafeCopy as as' >> G.basicUnsafeCopy bs bs' >> G.basicUnsafeCopy cs cs' >> G.basicUnsafeCopy ds ds'
      >> G.basicUnsafeCopy es es'
  elemseq _ (a, b, c, d, e) =
    G.elemseq (undefined :: Vector a) a . G.elemseq (undefined :: Vector b) b . G.elemseq (undefined :: Vector c) c
      . G.elemseq (undefined :: Vector d) d . G.elemseq (undefined :: Vector e) e

data instance Vector (a, b, c, d, e, f)
  = V_6 !Int !(Vector a) !(Vector b) !(Vector c) !(Vector d) !(Vector e) !(Vector f)
data instance MVector s (a, b, c, d, e, f)
  = MV_6 !Int !(MVector s a) !(MVector s b) !(MVector s c) !(MVector s d) !(MVector s e) !(MVector s f)

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f) => Unbox (a, b, c, d, e, f)

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f) => M.MVector MVector (a, b, c, d, e, f) where
  basicLength (MV_6 count _ _ _ _ _ _) = count
  basicUnsafeSlice from count (MV_6 _ as bs cs ds es fs) =
    MV_6 count (M.basicUnsafeSlice from count as) (M.basicUnsafeSlice from count bs) (M.basicUnsafeSlice from count cs)
      (M.basicUnsafeSlice from count ds) (M.basicUnsafeSlice from count es) (M.basicUnsafeSlice from count fs)
  basicOverlaps (MV_6 _ as bs cs ds es fs) (MV_6 _ as' bs' cs' ds' es' fs') =
    M.basicOverlaps as as' || M.basicOverlaps bs bs' || M.basicOverlaps cs cs' || M.basicOverlaps ds ds'
      || M.basicOverlaps es es' || M.basicOverlaps fs fs'
  basicUnsafeNew count = do
    as <- M.basicUnsafeNew count; bs <- M.basicUnsafeNew count; cs <- M.basicUnsafeNew count
    ds <- M.basicUnsafeNew count; es <- M.basicUnsafeNew count; fs <- M.basicUnsafeNew count
    pure $! MV_6 count as bs cs ds es fs
  basicInitialize (MV_6 _ as bs cs ds es fs) =
    M.basicInitialize as >> M.basicInitialize bs >> M.basicInitialize cs >> M.basicInitialize ds >> M.basicInitialize es
      >> M.basicInitialize fs
  {-# INLINE basicUnsafeRead #-}
  basicUnsafeRead (MV_6 _ as bs cs ds es fs) at =
    (,,,,,) <$> M.basicUnsafeRead as at <*> M.basicUnsafeRead bs at <*> M.basicUnsafeRead cs at
      <*> M.basicUnsafeRead ds at <*> M.basicUnsafeRead es at <*> M.basicUnsafeRead fs at
  {-# INLINE basicUnsafeWrite #-}
  basicUnsafeWrite (MV_6 _ as bs cs ds es fs) at (a, b, c, d, e, f) =
    M.basicUnsafeWrite as at a >> M.basicUnsafeWrite bs at b >> M.basicUnsafeWrite cs at c >> M.basicUnsafeWrite ds at d
      >> M.basicUnsafeWrite es at e >> M.basicUnsafeWrite fs at f
  basicUnsafeCopy (MV_6 _ as bs cs ds es fs) (MV_6 _ as' bs' cs' ds' es' fs') =
    M.basicUnsafeCopy as as' >> M.basicUnsafeCopy bs bs' >> M.basicUnsafeCopy cs cs' >> M.basicUnsafeCopy ds ds'
      >> M.basicUnsafeCopy es es' >> M.basicUnsafeCopy fs fs'

instance (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f) => G.Vector Vector (a, b, c, d, e, f) where
  basicUnsafeFreeze (MV_6 count as bs cs ds es fs) =
    V_6 count <$> G.basicUnsafeFreeze as <*> G.basicUnsafeFreeze bs <*> G.basicUnsafeFreeze cs
      <*> G.basicUnsafeFreeze ds <*> G.basicUnsafeFreeze es <*> G.basicUnsafeFreeze fs
  basicUnsafeThaw (V_6 count as bs cs ds es fs) =
    MV_6 count <$> G.basicUnsafeThaw as <*> G.basicUnsafeThaw bs <*> G.basicUnsafeThaw cs <*> G.basicUnsafeThaw ds
      <*> G.basicUnsafeThaw es <*> G.basicUnsafeThaw fs
  basicLength (V_6 count _ _ _ _ _ _) = count
  basicUnsafeSlice from count (V_6 _ as bs cs ds es fs) =
    V_6 count (G.basicUnsafeSlice from count as) (G.basicUnsafeSlice from count bs) (G.basicUnsafeSlice from count cs)
      (G.basicUnsafeSlice from count ds) (G.basicUnsafeSlice from count es) (G.basicUnsafeSlice from count fs)
  {-# INLINE basicUnsafeIndexM #-}
  basicUnsafeIndexM (V_6 _ as bs cs ds es fs) at =
    (,,,,,) <$> G.basicUnsafeIndexM as at <*> G.basicUnsafeIndexM bs at <*> G.basicUnsafeIndexM cs at
      <*> G.basicUnsafeIndexM ds at <*> G.basicUnsafeIndexM es at <*> G.basicUnsafeIndexM fs at
  basicUnsafeCopy (MV_6 _ as bs cs ds es fs) (V_6 _ as' bs' cs' ds' es' fs') =
    G.basicUnsafeCopy as as' >> G.basicUnsafeCopy bs bs' >> G.basicUnsafeCopy cs cs' >> G.basicUnsafeCopy ds ds'
      >> G.basicUnsafeCopy es es' >> G.basicUnsafeCopy fs fs'
  elemseq _ (a, b, c, d, e, f) =
    G.elemseq (undefined :: Vector a) a . G.elemseq (undefined :: Vector b) b . G.elemseq (undefined :: Vector c) c
      . G.elemseq (undefined :: Vector d) d . G.elemseq (undefined :: Vector e) e . G.elemseq (undefined :: Vector f) f
