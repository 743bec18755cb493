package java.util.stream;

import bt.internal.Patch;
import bt.internal.Replace;
import java.util.Spliterator;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Evaluates every pipeline in order on the calling thread. A parallel one only remembers that it is. */
@Patch("java.util.stream.AbstractPipeline")
@SuppressWarnings({"rawtypes", "unchecked"})
abstract class AbstractPipelinePatch extends PipelineHelper {
    private AbstractPipelinePatch sourceStage, nextStage;
    private Spliterator sourceSpliterator;
    private Supplier sourceSupplier;
    private int combinedFlags;

    protected native void linkOrConsume();

    native long exactOutputSize(long previousSize);

    @Replace
    Object evaluate(TerminalOp operation) {
        linkOrConsume();
        return operation.evaluateSequential(this, sourceSpliterator(operation.getOpFlags()));
    }

    @Replace
    Node evaluateToArrayNode(IntFunction generator) {
        linkOrConsume();
        return evaluate(sourceSpliterator(0), true, generator);
    }

    @Replace
    Node evaluate(Spliterator source, boolean flatten, IntFunction generator) {
        Node.Builder builder = makeNodeBuilder(exactOutputSizeIfKnown(source), generator);
        wrapAndCopyInto(builder, source);
        return builder.build();
    }

    @Replace
    protected Spliterator sourceSpliterator(int terminalFlags) {
        Spliterator source = sourceStage.sourceSpliterator;
        if (source == null) {
            if (sourceStage.sourceSupplier == null) {
                throw new IllegalStateException("source already consumed or closed");
            }
            source = (Spliterator) sourceStage.sourceSupplier.get();
        }
        sourceStage.sourceSpliterator = null;
        sourceStage.sourceSupplier = null;
        if (terminalFlags != 0) combinedFlags = StreamOpFlag.combineOpFlags(terminalFlags, combinedFlags);
        return source;
    }

    @Replace
    long exactOutputSizeIfKnown(Spliterator source) {
        long size = StreamOpFlag.SIZED.isKnown(combinedFlags) ? source.getExactSizeIfKnown() : -1;
        if (size == -1 || !StreamOpFlag.SIZE_ADJUSTING.isKnown(combinedFlags)) return size;
        for (var stage = sourceStage.nextStage; stage != null; stage = stage.nextStage) {
            size = stage.exactOutputSize(size);
        }
        return size;
    }

    /** Stateful stages have not been evaluated ahead, so the source behind them must stay whole. */
    @Patch("java.util.stream.StreamSpliterators$AbstractWrappingSpliterator")
    abstract static class WrappingSpliteratorPatch {
        @Replace
        public Spliterator trySplit() {
            return null;
        }
    }
}
