/* The descriptor that wakes the callbacks' thread. These functions need the lock. */
#ifndef BELL_H
#define BELL_H

/* Returns 0 or an errno. */
int zlg_compat_bell_open(void);
/* Gives -1 if there is no bell, or the program has closed it. The others do nothing then. */
int zlg_compat_bell_fd(void);
void zlg_compat_bell_ring(void);
void zlg_compat_bell_silence(void);
void zlg_compat_bell_close(void);

#endif
