/* Moves the sections of a saved state between a stream and the processes that hold their items. */
#ifndef HPRI_STATE_SECTIONS_H
#define HPRI_STATE_SECTIONS_H

#include "state/saved.h"

typedef struct {
    const hpr_state *state; /* when loading, its arrays are filled */
    bool saving;
    hpr_write_fn write; /* NULL on a process that only contributes */
    hpr_read_fn read;
    void *data;

    unsigned char *window; /* NULL if the stream only counts the bytes that it would write */
    hpri_id_map boundary;  /* the numbers of the boundary faces */
    int64_t done;          /* bytes */
    hpri_checksum sum;
    bool unsound; /* a value has been read that no state can have */
} hpri_stream;

/* Completes a stream that has its first five members. Close it after a failure too. This and all
 * that follows is collective, unless the stream only counts. */
hpr_status hpri_stream_open(hpri_stream *stream);
void hpri_stream_close(hpri_stream *stream);

/* Writes or reads the next bytes, at most a window's. */
hpr_status hpri_stream_pass(hpri_stream *stream, unsigned char *bytes, int64_t count);

/* Writes a section with its label. */
hpr_status hpri_write_section(hpri_stream *stream, const char *name, const hpri_id_map *items,
                              int words, hpri_item_fn *put, void *data);

/* Writes the sections from which the state's mesh can be built again. */
hpr_status hpri_write_mesh(hpri_stream *stream);

/* The items of an array's section, and the words that it needs in each. A face's entries are saved
 * with both of its cells, so that each process finds those of all its faces. */
hpri_id_map hpri_saved_items(const hpri_stream *stream, const hpri_array *row);
int hpri_saved_words(const hpr_state *state, const hpri_array *row);

/* The table of a state whose polynomials fill the room of a degree. */
hpri_table hpri_table_with_room(const hpr_state *state, int degree);

/* Writes an array's section, whose items have at least the words that it needs. */
hpr_status hpri_write_array(hpri_stream *stream, const hpri_array *row, int words);

/* Reads the items of a section, in each of which the arrays follow one another. */
hpr_status hpri_read_arrays(hpri_stream *stream, int count, const hpri_array *rows, int words);

#endif
