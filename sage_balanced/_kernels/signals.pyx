"""Hold SIGINT and SIGALRM back from their handler; ``_runtime/flint.py`` says why.

This is compiled because it must act while Python cannot run.
"""

from libc.signal cimport SIGALRM, SIGINT, SIGURG, SIGVTALRM, sig_atomic_t
from libc.string cimport memset
from posix.signal cimport sigaction, sigaction_t
from posix.time cimport ITIMER_VIRTUAL, itimerval, setitimer

cdef extern from "pthread.h" nogil:
    ctypedef struct pthread_t:
        pass
    pthread_t pthread_self()
    int pthread_kill(pthread_t, int)

cdef enum:
    LONGEST_WAIT_IN_SECONDS = 2  # of the processor's time

ctypedef void (*Handler)(int) noexcept nogil

cdef sigaction_t usual, usual_for_the_timer
cdef pthread_t main_thread
cdef volatile sig_atomic_t holds_interrupts = False, holds_alarms = False, is_timing = False
cdef volatile sig_atomic_t held_signal = 0


cdef void install(int number, Handler handler, sigaction_t *before) noexcept nogil:
    cdef sigaction_t action
    memset(&action, 0, sizeof(action))
    action.sa_handler = handler
    sigaction(number, &action, before)


cdef void set_timer(int seconds) noexcept nogil:
    cdef itimerval timer
    memset(&timer, 0, sizeof(timer))
    timer.it_value.tv_sec = seconds
    setitimer(ITIMER_VIRTUAL, &timer, NULL)


cdef int stand_down() noexcept nogil:
    global holds_interrupts, holds_alarms, is_timing, held_signal
    if holds_interrupts:
        sigaction(SIGINT, &usual, NULL)
    if holds_alarms:
        sigaction(SIGALRM, &usual, NULL)
    if is_timing:
        set_timer(0)
        sigaction(SIGVTALRM, &usual_for_the_timer, NULL)
    cdef int number = held_signal
    holds_interrupts = holds_alarms = is_timing = held_signal = 0
    return number


cdef void stop_waiting(int _) noexcept nogil:
    cdef int number = stand_down()
    if number:
        pthread_kill(main_thread, number)


cdef void note(int number) noexcept nogil:
    global held_signal, is_timing
    if held_signal != SIGINT:  # the user's own Ctrl-C must not pass for a time limit
        held_signal = number
    if not is_timing:
        is_timing = True
        install(SIGVTALRM, stop_waiting, &usual_for_the_timer)
        set_timer(LONGEST_WAIT_IN_SECONDS)
    pthread_kill(main_thread, SIGURG)


def hold():
    """From now on, only note a signal, and send SIGURG so that Python calls a handler when it can.

    If that takes too long, the signal is passed on. Alarms with a handler of their own are let be.
    """
    global holds_interrupts, holds_alarms, main_thread
    cdef sigaction_t for_alarms
    if holds_interrupts:
        return
    main_thread = pthread_self()
    sigaction(SIGINT, NULL, &usual)
    sigaction(SIGALRM, NULL, &for_alarms)
    holds_interrupts, holds_alarms = True, for_alarms.sa_handler == usual.sa_handler
    install(SIGINT, note, NULL)
    if holds_alarms:
        install(SIGALRM, note, NULL)


def release():
    """Put the usual handler back. Return the signal that it is still owed, or 0."""
    return stand_down()
