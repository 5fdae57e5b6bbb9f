/* Older Marks split what nag.h now holds. Beside a vendor, this chapter is the vendor's. */
#ifdef CORRSHIM_BESIDE_VENDOR
#pragma GCC system_header
#include_next <nagg03.h>
#else
#include "nag.h"
#endif
