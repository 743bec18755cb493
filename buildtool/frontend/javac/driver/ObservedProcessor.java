import java.util.Set;
import java.util.function.Supplier;
import javax.annotation.processing.Completion;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Passes javac's calls on to a processor, and notes what that says of itself and what it throws. */
final class ObservedProcessor implements Processor {
    final String name;
    // javac starts no further processor once all annotations are claimed. Such a one might want any.
    Set<String> annotations = Set.of("*");
    Set<String> options = Set.of();
    Throwable failure;

    private final ProcessorLoader loader;
    private Processor processor;

    ObservedProcessor(String name, ProcessorLoader loader) {
        this.name = name;
        this.loader = loader;
    }

    static boolean isLombok(String name) {
        return name.startsWith("lombok.launch.");
    }

    void create() throws ReflectiveOperationException {
        loader.isUnobserved = isLombok(name);
        try {
            processor = loader.loadClass(name).asSubclass(Processor.class).getConstructor().newInstance();
        } finally {
            loader.isUnobserved = false;
        }
    }

    @Override
    public void init(ProcessingEnvironment environment) {
        observe(() -> {
            processor.init(environment);
            return null;
        });
    }

    @Override
    public Set<String> getSupportedOptions() {
        return options = observe(processor::getSupportedOptions);
    }

    @Override
    public Set<String> getSupportedAnnotationTypes() {
        return annotations = observe(processor::getSupportedAnnotationTypes);
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return observe(processor::getSupportedSourceVersion);
    }

    @Override
    public boolean process(Set<? extends TypeElement> present, RoundEnvironment round) {
        return observe(() -> processor.process(present, round));
    }

    @Override
    public Iterable<? extends Completion> getCompletions(
            Element element, AnnotationMirror annotation, ExecutableElement member, String text) {
        return processor.getCompletions(element, annotation, member, text);
    }

    private <T> T observe(Supplier<T> call) {
        loader.isUnobserved = isLombok(name);
        try {
            return call.get();
        } catch (Throwable thrown) {
            failure = thrown;
            throw thrown;
        } finally {
            loader.isUnobserved = false;
        }
    }
}
