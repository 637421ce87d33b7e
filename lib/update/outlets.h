/* What a transmissive face's rim remembers of the change of the normal velocity in its group. */
#ifndef HPRI_UPDATE_OUTLETS_H
#define HPRI_UPDATE_OUTLETS_H

/* Wakes count for little in the typical change, which serves a stream that left at first. Other
 * faces take no more of it than the mean by area, since a flow that goes out in one place and comes
 * back in another is no wave. */
enum { HPRI_NET_CHANGE, HPRI_TYPICAL_CHANGE };

#endif
