"""A program whose files use each other in every way in which a source might compile differently from its classes."""

SOURCES = {
    "src/app/Main.kt": """\
package app

import lib.*
import tools.*

fun main() {
    println(listOf(area(Circle(2)), area(Square(3)), describe(Level.HIGH), Level.entries.size, Level.LOW.step()))
    val reading = Reading("probe", 7)
    if (reading.value != null) println(reading.value + secret() + reading.hidden)
    println("$LIMIT ${Port.WIDTH} ${Port.DERIVED} ${Device.NAME} ${Device.count} ${Port.open().size()}")
    println(timed { Ticks(3) + Ticks(4) })
    later { println("later") }.run()
    println(first() + second() + kindOf<Reading>() + `odd name`())
    val (name, value) = reading.copy(value = 9)
    val names: Names = listOf(name, "$value")
    println(names + Tag("x").text + Tag().size + Logger(Console()).say("hi") + Child().twice())
    println(Transform { -it }.on(1))
    println(Port.viaKotlin() + 2 * reading)
}
""",
    "src/app/Quiet.kt": "package app\n\nfun quiet() {\n    lib.nothing()\n}\n",
    "src/app/Child.kt": """\
package app

import lib.*

class Child : Base() {
    override fun once() = run { guarded() + Runnable { guarded() }.let { 1 } }
}

class Logger(sink: Sink) : Sink by sink

class Console : Sink
""",
    "src/app/Areas.kt": """\
package app

import lib.*

fun area(shape: Shape) = when (shape) {
    is Circle -> 3 * shape.radius * shape.radius
    is Square -> shape.side * shape.side
}

fun describe(level: Level) = when (level) {
    Level.LOW -> "low"
    Level.HIGH -> "high"
}

fun pending() = sequence { yield(Device.State.ON) }.first().next()
""",
    "src/app/Alone.kt": "package app\n\nfun unrelated() = 1\n",
    "src/app/Port.java": """\
package app;

public class Port {
    public static final int WIDTH = 8;
    public static final int DERIVED = lib.ConstantsKt.LIMIT + WIDTH;

    public static Channel open() { return new Channel(); }

    static int viaKotlin() { return new lib.Reading("java", 5).getValue() + lib.Device.make(); }
}
""",
    "src/app/Channel.java": "package app;\n\npublic class Channel {\n    public int size() { return 16; }\n}\n",
    "src/app/Bystander.java": "package app;\n\nclass Bystander {\n    int number() { return 1; }\n}\n",
    "src/lib/Shape.kt": "package lib\n\nsealed interface Shape\n",
    "src/lib/Circle.kt": "package lib\n\nclass Circle(val radius: Int) : Shape\n",
    "src/lib/Square.kt": "package lib\n\nclass Square(val side: Int) : Shape\n",
    "src/lib/Constants.kt": "package lib\n\nconst val LIMIT = 10\n\ntypealias Names = List<String>\n",
    "src/lib/Model.kt": """\
package lib

data class Reading(val name: String, val value: Int? = null) {
    internal val hidden get() = 100
}

enum class Level {
    LOW { override fun step() = 1 },
    HIGH { override fun step() = 2 };

    abstract fun step(): Int
}

@JvmInline value class Ticks(val count: Int) {
    operator fun plus(other: Ticks) = Ticks(count + other.count)
}

annotation class Tag(val text: String = "none", val size: Int = 4)

fun interface Transform { fun on(x: Int): Int }

internal fun secret() = 1000

fun `odd name`() = "!"
""",
    "src/lib/Device.kt": """\
package lib

class Device {
    enum class State {
        ON { override fun next() = this };

        abstract fun next(): State
    }

    companion object {
        const val NAME = "device"
        @JvmField var count = 2
        @JvmStatic fun make() = 30
    }
}
""",
    "src/lib/Base.kt": """\
package lib

abstract class Base {
    abstract fun once(): Int
    protected fun guarded() = 5
    fun twice(extra: Int = 0) = 2 * once() + extra
}

interface Sink {
    @Throws(java.io.IOException::class) fun say(text: String) = "<$text>"
}
""",
    "src/lib/Inline.kt": """\
package lib

inline fun <T> timed(action: () -> T) = "${scaled(1)}:${action()}"

inline fun later(crossinline action: () -> Unit) = object : Runnable {
    override fun run() = action()
}

inline fun <reified T> kindOf() = object : Any() { override fun toString() = "kind" }.toString() + T::class.java.name
""",
    "src/lib/Inner.kt": """\
package lib

inline fun scaled(x: Int) = x * object : Any() { fun factor() = 11 }.hashCode().let { 11 }
""",
    "src/lib/Empty.kt": "package lib\n\ninline fun nothing() {}\n",
    "src/lib/First.kt": '@file:JvmName("Parts") @file:JvmMultifileClass\npackage lib\n\nfun first() = "1st"\n',
    "src/lib/Second.kt": '@file:JvmName("Parts") @file:JvmMultifileClass\npackage lib\n\nfun second() = "2nd"\n',
    "src/tools/Operators.kt": "package tools\n\noperator fun Int.times(other: lib.Reading) = this * 21\n",
}
