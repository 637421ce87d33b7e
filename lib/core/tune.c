#include <stdio.h>
#include <stdlib.h>
double hpri_tune[32] = {0.25, 1.0, 0.03, 1e-5, 1.2, 0.5, 2, 0.03, 16, 1, 0,0,0.15,4,0.12,0.25};
__attribute__((constructor)) static void init(void)
{
    for (int k = 0; k < 32; k++) {
        char name[16];
        sprintf(name, "T%d", k);
        if (getenv(name))
            hpri_tune[k] = atof(getenv(name));
    }
}
