"""The guard against interrupts; ``_runtime/interrupts.py`` says what it is for.

This is compiled because it must act while Python cannot run, and because no interrupt can come
between two compiled statements. So whatever it changes is sure to be put back.
"""

import sys
# The wrappers in ``signal`` are Python code, in which an interrupt could be raised.
from _signal import SIG_DFL, default_int_handler, getsignal, signal as set_pythons_handler

from cysignals.signals import AlarmInterrupt, python_check_interrupt

from libc.signal cimport SIGALRM, SIGINT, SIGURG, SIGVTALRM, sig_atomic_t
from libc.string cimport memset
from posix.signal cimport sigaction, sigaction_t
from posix.time cimport ITIMER_VIRTUAL, itimerval, setitimer

cdef extern from "pthread.h" nogil:
    ctypedef struct pthread_t:
        pass
    pthread_t pthread_self()
    int pthread_equal(pthread_t, pthread_t)
    int pthread_kill(pthread_t, int)

cdef extern from "Python.h" nogil:
    int PyErr_SetInterruptEx(int)

cdef enum:
    LONGEST_WAIT_IN_SECONDS = 2  # of the processor's time

ctypedef void (*Handler)(int) noexcept nogil

cdef sigaction_t usual, usual_for_the_timer
cdef itimerval users_timer
cdef pthread_t main_thread
cdef volatile sig_atomic_t holds_interrupts = False, holds_alarms = False, is_timing = False
cdef volatile sig_atomic_t is_entered = False, held_signal = 0
cdef bint has_borrowed = False
cdef object usual_hook = None, is_a_time_limit = None, held_error = None


cdef void install(int number, Handler handler, sigaction_t *before) noexcept nogil:
    cdef sigaction_t action
    memset(&action, 0, sizeof(action))
    action.sa_handler = handler
    sigaction(number, &action, before)


cdef void start_timer() noexcept nogil:
    global is_timing
    cdef itimerval timer
    memset(&timer, 0, sizeof(timer))
    timer.it_value.tv_sec = LONGEST_WAIT_IN_SECONDS
    is_timing = True
    setitimer(ITIMER_VIRTUAL, &timer, &users_timer)
    install(SIGVTALRM, stop_waiting, &usual_for_the_timer)


cdef int take_signal() noexcept nogil:
    """Return the signal that is held, or 0. A user's own timer goes on from where it was."""
    global is_timing, held_signal
    cdef int number = held_signal
    if is_timing:
        setitimer(ITIMER_VIRTUAL, &users_timer, NULL)
        sigaction(SIGVTALRM, &usual_for_the_timer, NULL)
        is_timing = False
    if number:
        held_signal = 0
    return number


cdef void put_back(int number) noexcept nogil:
    cdef sigaction_t found
    sigaction(number, &usual, &found)
    if found.sa_handler != note:  # the user's code has set a handler meanwhile
        sigaction(number, &found, NULL)


cdef int stop_holding() noexcept nogil:
    global holds_interrupts, holds_alarms
    if holds_interrupts:
        put_back(SIGINT)
    if holds_alarms:
        put_back(SIGALRM)
    holds_interrupts = holds_alarms = False
    return take_signal()


cdef void stop_waiting(int _) noexcept nogil:
    cdef int number = stop_holding()
    if number:
        pthread_kill(main_thread, number)


cdef void note(int number) noexcept nogil:
    global held_signal
    if not pthread_equal(pthread_self(), main_thread):
        pthread_kill(main_thread, number)  # which also wakes it, if it is waiting
        return
    if held_signal != SIGINT:  # the user's own Ctrl-C must not pass for a time limit
        held_signal = number
    if holds_interrupts and not is_timing:
        start_timer()
    if is_entered:
        PyErr_SetInterruptEx(SIGURG)


cdef void hold() noexcept nogil:
    """Alarms that have a handler of their own are let be."""
    global holds_interrupts, holds_alarms
    cdef sigaction_t for_alarms
    sigaction(SIGALRM, NULL, &for_alarms)
    holds_interrupts = True
    install(SIGINT, note, &usual)
    holds_alarms = for_alarms.sa_handler == usual.sa_handler
    if holds_alarms:
        install(SIGALRM, note, NULL)


cdef object error_for(int number):
    """With no signal, it is the error of a user's handler if one is held, or else ``None``."""
    global held_error
    error, held_error = held_error, None
    return {SIGINT: KeyboardInterrupt, SIGALRM: AlarmInterrupt}[number] if number else error


def raise_what_is_held(*_):
    if is_entered and (error := error_for(take_signal())) is not None:
        raise error


def hold_again(ignored):
    """Take the place of ``sys.unraisablehook``, to which an error in a destructor goes."""
    global held_error
    kind = ignored.exc_type
    if not (is_entered and issubclass(kind, KeyboardInterrupt)):
        try:
            is_here = is_entered and pthread_equal(pthread_self(), main_thread)
            if is_here and ignored.exc_value is not None and is_a_time_limit(ignored.exc_value):
                held_error = ignored.exc_value
                PyErr_SetInterruptEx(SIGURG)
                return
            return usual_hook(ignored)
        except KeyboardInterrupt as interruption:  # Python ignores an error in the hook too
            if not is_entered:
                raise
            kind = type(interruption)
    note(SIGALRM if issubclass(kind, AlarmInterrupt) else SIGINT)


cdef enter(borrow_sages_handler):
    global is_entered, has_borrowed, main_thread, usual_hook
    is_entered, main_thread = True, pthread_self()
    if getsignal(SIGINT) is default_int_handler:
        has_borrowed = True
        borrow_sages_handler()
    waker = getsignal(SIGURG)
    if waker == SIG_DFL or waker is raise_what_is_held:
        set_pythons_handler(SIGURG, raise_what_is_held)
        if sys.unraisablehook is not hold_again:
            usual_hook, sys.unraisablehook = sys.unraisablehook, hold_again
        if getsignal(SIGINT) is python_check_interrupt:
            hold()


def leave():
    """Put everything back. Return the error that is still owed, if there is one."""
    global is_entered, has_borrowed
    is_entered = False
    if sys.unraisablehook is hold_again:
        sys.unraisablehook = usual_hook
    try:
        if getsignal(SIGURG) is raise_what_is_held:
            set_pythons_handler(SIGURG, SIG_DFL)
        if has_borrowed and getsignal(SIGINT) is python_check_interrupt:
            set_pythons_handler(SIGINT, default_int_handler)
        # A user's handler can raise inside those calls. The next call then finishes the job.
        has_borrowed = False
    finally:
        owed = stop_holding()
    return error_for(owed)


def is_guarding():
    return bool(is_entered)


def call_guarded(call, borrow_sages_handler, test_for_time_limits):
    """Only the main thread may call this, and not from inside another such call."""
    global is_a_time_limit
    is_a_time_limit = test_for_time_limits
    try:
        enter(borrow_sages_handler)
        return call()
    finally:
        if (owed := leave()) is not None:
            raise owed
