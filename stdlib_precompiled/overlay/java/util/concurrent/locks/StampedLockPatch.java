package java.util.concurrent.locks;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** Names the one lock that is not adapted. */
@Patch(value = "java.util.concurrent.locks.StampedLock", replacesInitializer = true)
@Unsupported("it needs access to raw memory; use ReentrantReadWriteLock")
final class StampedLockPatch {}
