#include "check.h"
#include <dlfcn.h>

static void table(void)
{
    imsls_i_write_matrix("second", 1, 1, INT(7), 0);
}

int main(int argc, char **argv)
{
    CHECK(argc == 3);
    void *closed = dlopen(argv[1], RTLD_NOW), *kept = dlopen(argv[2], RTLD_NOW);
    CHECK(closed && kept && dlclose(closed) == 0);
    ((void (*)(void (*)(void)))dlsym(kept, "plugin_"))(table);
    return 0;
}
