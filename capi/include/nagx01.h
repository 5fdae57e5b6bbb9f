/* Older Marks split what nag.h now holds. */
#include "nag.h"
