/* Loads the library privately, as a JVM, R or MATLAB would, and unloads it between calls. */
#include "check.h"
#include <dlfcn.h>

int main(int argc, char **argv)
{
    CHECK(argc == 2 && dlsym(RTLD_DEFAULT, "g02bwf_") == NULL);
    for (int turn = 0; turn < 3; turn++) {
        double r[] = {turn ? 4e200 : 4, 3, turn ? 9e-200 : 9}; /* a kernel first, and then Python */
        void *library = dlopen(argv[1], RTLD_NOW | RTLD_LOCAL);
        CHECK(library);
        void (*g02bwf)(const int *, double *, int *) = dlsym(library, "g02bwf_");
        g02bwf(INT(2), r, INT(0));
        printf("%.4f\n", r[1]);
        CHECK(dlclose(library) == 0);
    }
    return 0;
}
