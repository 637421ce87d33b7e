/* hprale: runs Lua case files with libhprale, through its public interface alone. */
#include "base/warnings.h"
#include "commands/commands.h"
#include "files/checkpoint.h"
#include "team/check.h"
#include "team/cores.h"
#include "team/stacks.h"
#include "team/team.h"

#include <hpr/version.h>

#include <H5public.h>
#include <lua.h>

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int print_version(hpr_context *context)
{
    int32_t version[3] = {0};
    hpr_isa isa = HPR_ISA_BASELINE;
    int32_t threads = 0;
    hpr_version(&version[0], &version[1], &version[2]);
    hpr_context_get_isa(context, &isa);
    hpr_context_set_threads(context, 2); /* a library without OpenMP stays at one */
    hpr_context_get_threads(context, &threads);
    printf("hprale %d.%d.%d\n", (int)version[0], (int)version[1], (int)version[2]);
    printf("instruction set: %s\n", hpr_isa_string(isa));
    printf("built with: %s%s, HDF5 %d.%d.%d\n", threads > 1 ? "OpenMP, " : "", LUA_RELEASE,
           H5_VERS_MAJOR, H5_VERS_MINOR, H5_VERS_RELEASE);
    return EXIT_DONE;
}

static int create_context(int32_t threads, hpr_context **context)
{
    const hpr_status status = hpr_context_create(context);
    const char *isa = getenv("HPR_ISA");
    if (status == HPR_ERROR_UNSUPPORTED && isa != NULL)
        return fail(EXIT_INPUT,
                    "HPR_ISA=%s is unknown, or absent from this processor or build; unset it, or "
                    "use baseline, avx2 or avx512",
                    isa);
    if (status != HPR_OK)
        return fail(EXIT_COMPUTATION, "%s", hpr_status_string(status));
    if (threads == 0)
        return EXIT_DONE;
    return check_library(*context, hpr_context_set_threads(*context, threads), EXIT_INPUT,
                         "--threads");
}

static int execute(struct options *options)
{
    if (options->command == COMMAND_HELP) {
        printf("%s", options_help);
        return EXIT_DONE;
    }
    hpr_context *context = NULL;
    int status = team_settle(create_context(options->threads, &context));
    if (!status && options->command == COMMAND_RUN) {
        cores_share(context, options->threads != 0);
        stacks_fit(context);
        status = check_library(context, transport_attach(context), EXIT_COMPUTATION, NULL);
    }
    if (!status && options->command == COMMAND_VERSION)
        status = print_version(context);
    else if (!status && options->command == COMMAND_MESH)
        status = command_mesh(context, options->file);
    else if (!status)
        status = command_run(context, options);
    hpr_context_destroy(&context);
    return status;
}

/* The team comes first: a process that left over its options would have the others wait for ever.
 */
static int join_team(struct options *options, int argc, char **argv)
{
    checkpoint_forgo_locks();
    int status = team_settle(transport_open(argv));
    if (!status)
        status = team_settle(options_parse(options, argc, argv));
    return status ? status : team_agree_on_options(options);
}

int main(int argc, char **argv)
{
    signal(SIGXFSZ, SIG_IGN); /* a limit on the size of files is then a failed write */
    struct options options = {0};
    const bool is_run = argc > 1 && strcmp(argv[1], "run") == 0;
    int status = is_run ? join_team(&options, argc, argv) : options_parse(&options, argc, argv);
    if (!status)
        status = execute(&options);
    transport_close();
    warnings_free();
    options_free(&options);
    if (!status && fflush(stdout) != 0)
        return fail(EXIT_OUTPUT, "standard output cannot be written: %s", strerror(errno));
    return status;
}
