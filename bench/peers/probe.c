/* Preloaded into hprale by the benchmarks, so that it and its peers are measured alike.
 *
 * The monotonic clock counts the process's processor time. The times in the summary then leave out
 * what other programs took of the core, as those of the peers do.
 *
 * The peak of resident memory is printed at the end. The one that wait4() gives is never below that
 * of the parent, which hides a small run's. */
#define _DEFAULT_SOURCE /* for syscall() */
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's names are reserved */
int clock_gettime(clockid_t clock, struct timespec *time)
{
    return (int)syscall(SYS_clock_gettime,
                        clock == CLOCK_MONOTONIC ? CLOCK_PROCESS_CPUTIME_ID : clock, time);
}

__attribute__((destructor)) static void print_peak_memory(void)
{
    FILE *status = fopen("/proc/self/status", "r");
    if (status == NULL)
        return;
    char line[256];
    while (fgets(line, sizeof line, status) != NULL) {
        if (strncmp(line, "VmHWM:", strlen("VmHWM:")) == 0)
            fputs(line, stderr);
    }
    fclose(status);
}
