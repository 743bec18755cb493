// The driver compiles this to load and warm the compiler, so it has a little of everything.
package sample

const val LIMIT = Gauge.MOST * 2

enum class Mode { IDLE, BUSY }

sealed interface Event {
    data class Reading(val channel: Int, val value: Double = 0.0) : Event

    data object Reset : Event
}

@JvmInline value class Ticks(val count: Long)

abstract class Sink<in T : Any>(protected val name: String) {
    abstract fun accept(item: T): Boolean

    companion object {
        @JvmStatic fun mode(busy: Boolean) = if (busy) Mode.BUSY else Mode.IDLE
    }
}

inline fun <reified T> List<Any>.each(action: (T) -> Unit) {
    for (item in this) if (item is T) action(item)
}

val table by lazy { IntArray(LIMIT) { it * it } }

suspend fun describe(event: Event?): String = when (event) {
    is Event.Reading -> "${event.channel}: ${event.value}"
    Event.Reset, null -> "none"
}

fun main() {
    val events = (0 until LIMIT).map { Event.Reading(it, table[it].toDouble()) }.sortedBy { -it.value }
    val seen = java.util.TreeMap<Int, Ticks>()
    val sink = object : Sink<Event>("log") {
        override fun accept(item: Event) = item != Event.Reset && name.isNotEmpty()
    }
    try {
        events.each<Event.Reading> { (channel, value) -> seen[channel] = Ticks(value.toLong()) }
        println(sequence { yieldAll(events) }.filter(sink::accept).joinToString { "$it" })
    } catch (error: IllegalStateException) {
        println(error.message?.length ?: 0)
    }
    when (Sink.mode(seen.size > 1)) {
        Mode.IDLE -> return
        Mode.BUSY -> Thread { println(buildString { append(seen) }) }.start()
    }
}
