/* What the glue between Java and C needs beyond runtime.h. */
#include <stdbool.h>

#ifdef BT_LIBRARY
#include "library_config.h"

int bt_configure_library(const bt_library_config *config);
#endif

/* Stops the program unless Java may run here. */
#if defined(BT_LIBRARY) || defined(BT_RELEASE)
void bt_enter_from_c(void);
#else
#define bt_enter_from_c() ((void)0)
#endif
