/* Calls the library before and after the command that it is given. */
#include <nag.h>

static void correlate(void)
{
    double r[] = {4, 3, 9};
    g02bwc(2, r, NAGERR_DEFAULT);
    printf("%.1f\n", r[1]);
}

int main(int count, char **words)
{
    correlate();
    if (count != 2 || system(words[1]) != 0)
        return 1;
    correlate();
    return 0;
}
