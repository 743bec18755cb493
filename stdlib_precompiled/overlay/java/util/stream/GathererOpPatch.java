package java.util.stream;

import bt.internal.Patch;
import bt.internal.Replace;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Collects like any other stage, leaving out the library's parallel shortcut. */
@Patch("java.util.stream.GathererOp")
abstract class GathererOpPatch<T, R> extends ReferencePipeline<T, R> {
    GathererOpPatch() {
        super((AbstractPipeline<?, T, ?>) null, 0);
    }

    @Replace
    public <X, A> X collect(Collector<? super R, A, X> collector) {
        return super.collect(collector);
    }

    @Replace
    public <X> X collect(Supplier<X> supplier, BiConsumer<X, ? super R> accumulator, BiConsumer<X, X> combiner) {
        return super.collect(supplier, accumulator, combiner);
    }
}
