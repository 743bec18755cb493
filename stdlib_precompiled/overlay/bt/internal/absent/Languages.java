package bt.internal.absent;

import bt.internal.Patch;
import bt.internal.Unsupported;

/** What needs more of Unicode or of locales than an image holds. Each fails the build where a program enters it. */
final class Languages {
    private Languages() {}

    @Patch(value = "java.text.BreakIterator", replacesInitializer = true)
    @Unsupported("there is no locale data")
    static final class BreakIteratorPatch {}

    @Patch(value = "java.text.Collator", replacesInitializer = true)
    @Unsupported("there is no locale data; compare with String.compareTo")
    static final class CollatorPatch {}

    @Patch(value = "java.text.DateFormatSymbols", replacesInitializer = true)
    @Unsupported("there is no locale data; use String.format or java.time")
    static final class DateFormatSymbolsPatch {}

    @Patch(value = "java.util.Locale$Builder", replacesInitializer = true)
    @Unsupported("a locale has no extensions; use its constructor or Locale.forLanguageTag")
    static final class LocaleBuilderPatch {}
}
