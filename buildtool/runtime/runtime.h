/* All that generated code may use. */
#ifndef BT_RUNTIME_H
#define BT_RUNTIME_H

#include <stddef.h>
#include <stdint.h>

#include "object.h"
#ifdef BT_LIBRARY
#include "library.h"
#endif

#include "arithmetic.h"
#include "control.h"
#include "hardware.h"
#include "natives.h"
#include "roots.h"
#include "threads.h"
#include "traces.h"

#if defined(BT_FOR_SPEED) && !defined(BT_INTERNAL_H)
#include "speed.h"
#endif

#endif
