/* Older Marks split what nag.h now holds. */
#include <string.h>

#include "nag.h"
