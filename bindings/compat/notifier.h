/* The eventfd that wakes the callbacks' thread. These functions need the lock. */
#ifndef NOTIFIER_H
#define NOTIFIER_H

/* Returns 0 or an errno. */
int zlg_compat_notifier_open(void);
/* Gives -1 if there is no notifier, or the program has closed it. The others do nothing then. */
int zlg_compat_notifier_fd(void);
void zlg_compat_notifier_signal(void);
void zlg_compat_notifier_clear(void);
void zlg_compat_notifier_close(void);

#endif
