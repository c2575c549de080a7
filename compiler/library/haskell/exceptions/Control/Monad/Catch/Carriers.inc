-- The instances of the transformers that pass a state or an output along, for one VARIANT: Lazy or Strict. An
-- exception undoes what the action that raised it did to either.

instance MonadThrow m => MonadThrow (VARIANT.StateT s m) where throwM = lift . throwM
instance (MonadThrow m, Monoid w) => MonadThrow (VARIANT.WriterT w m) where throwM = lift . throwM
instance (MonadThrow m, Monoid w) => MonadThrow (VARIANT.RWST r w s m) where throwM = lift . throwM

instance MonadCatch m => MonadCatch (VARIANT.StateT s m) where
  catch action handler = VARIANT.StateT (\s -> VARIANT.runStateT action s `catch` \e -> VARIANT.runStateT (handler e) s)
instance (MonadCatch m, Monoid w) => MonadCatch (VARIANT.WriterT w m) where
  catch action handler = VARIANT.WriterT (VARIANT.runWriterT action `catch` (VARIANT.runWriterT . handler))
instance (MonadCatch m, Monoid w) => MonadCatch (VARIANT.RWST r w s m) where
  catch action handler = VARIANT.RWST (\r s -> VARIANT.runRWST action r s `catch` \e -> VARIANT.runRWST (handler e) r s)

instance MonadMask m => MonadMask (VARIANT.StateT s m) where
  mask use = VARIANT.StateT (\s -> mask (\restore -> VARIANT.runStateT (use (VARIANT.mapStateT restore)) s))
  uninterruptibleMask use =
    VARIANT.StateT (\s -> uninterruptibleMask (\restore -> VARIANT.runStateT (use (VARIANT.mapStateT restore)) s))
  generalBracket acquire release use = VARIANT.StateT $ \s ->
    bracketCarrying (VARIANT.runStateT acquire s) (fmap VARIANT.runStateT . release) (VARIANT.runStateT . use)

instance (MonadMask m, Monoid w) => MonadMask (VARIANT.WriterT w m) where
  mask use = VARIANT.WriterT (mask (\restore -> VARIANT.runWriterT (use (VARIANT.mapWriterT restore))))
  uninterruptibleMask use =
    VARIANT.WriterT (uninterruptibleMask (\restore -> VARIANT.runWriterT (use (VARIANT.mapWriterT restore))))
  generalBracket acquire release use =
    VARIANT.WriterT (bracketCarrying (VARIANT.runWriterT acquire) (fmap adding . release) (adding . use))
    where
      adding :: VARIANT.WriterT w m x -> w -> m (x, w)
      adding action written = fmap (written <>) <$> VARIANT.runWriterT action

instance (MonadMask m, Monoid w) => MonadMask (VARIANT.RWST r w s m) where
  mask use = VARIANT.RWST (\r s -> mask (\restore -> VARIANT.runRWST (use (VARIANT.mapRWST restore)) r s))
  uninterruptibleMask use =
    VARIANT.RWST (\r s -> uninterruptibleMask (\restore -> VARIANT.runRWST (use (VARIANT.mapRWST restore)) r s))
  generalBracket acquire release use = VARIANT.RWST $ \r s ->
    (\(results, (state, written)) -> (results, state, written))
      <$> bracketCarrying (adding r acquire (s, mempty)) (\resource -> adding r . release resource) (adding r . use)
    where
      adding :: r -> VARIANT.RWST r w s m x -> (s, w) -> m (x, (s, w))
      adding r action (s, written) = (\(x, next, more) -> (x, (next, written <> more))) <$> VARIANT.runRWST action r s
