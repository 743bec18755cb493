package jdk.internal.util;

import bt.internal.Patch;

/** Keeps the counting of digits, which needs no table. What else the library used it for is replaced. */
@Patch(value = "jdk.internal.util.DecimalDigits", replacesInitializer = true)
final class DecimalDigitsPatch {}
