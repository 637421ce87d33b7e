/* The processes of a run. Each executes the whole program and takes the same decisions; the first,
 * the leader, alone touches files and prints. */
#ifndef HPRALE_TEAM_H
#define HPRALE_TEAM_H

#include "text.h"

#include <hpr/mesh.h>

#include <stdbool.h>

/* Makes a call on the leader alone, and gives every process its exit status. Within the call the
 * leader is a team of its own. */
#define BY_LEADER(call) team_end_solo(team_begin_solo() ? (call) : EXIT_DONE)
bool team_begin_solo(void);
int team_end_solo(int status);

bool team_leads(void);

/* Returns the exit status of the first process that has failed, and reports its message. */
int team_settle(int status);

/* Give every process the leader's bytes. */
void team_share(void *bytes, size_t size);
void team_share_text(struct text *text);

/* ---- The transport: transport.c in hprale, and mpi/transport.c in hprale-mpi ---- */

/* Joins the other processes. Under mpirun, hprale becomes hprale-mpi here. */
int transport_open(char **argv);
void transport_close(void);

/* Shares the machine's cores among its processes, unless the user has chosen the threads. */
int transport_attach(hpr_context *context, bool threads_chosen);

int transport_rank(void);
int transport_size(void);
void transport_broadcast(int from, void *bytes, size_t size);
void transport_max(int *values, int count);

/* Replaces the leader's whole mesh, and NULL elsewhere, by each process's part. */
hpr_status transport_distribute(hpr_context *context, hpr_mesh **mesh);

#endif
