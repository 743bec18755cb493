package java.util.stream;

import bt.internal.Patch;
import bt.internal.Unsupported;
import java.util.function.Function;

/** Names the one gatherer that starts threads. */
@Patch("java.util.stream.Gatherers")
final class GatherersPatch {
    @Unsupported("there are no virtual threads; use Stream.map")
    public static native <T, R> Gatherer<T, ?, R> mapConcurrent(int threads, Function<? super T, ? extends R> mapper);
}
