//! The reference evaluator of gmc: plain lazy graph reduction.
