;;;; The foreign interface on GCL, through host-gcl.c. load.lisp states the contract.

(in-package :syzygy)

;; A new thread gets its thread-local storage from GCL's malloc, which only GCL's own thread may call.
(defparameter *threads-allowed* nil)

(defvar *module*)

(si::defentry c-open (string) (fixnum "syzygy_open"))
(si::defentry c-find (fixnum string) (fixnum "syzygy_find"))
(si::defentry call-words (fixnum fixnum fixnum fixnum fixnum fixnum fixnum fixnum fixnum) (fixnum "syzygy_call_words"))
(si::defentry call-double (fixnum fixnum compiler::double) (fixnum "syzygy_call_double"))
(si::defentry peek (fixnum) (fixnum "syzygy_peek"))
(si::defentry poke (fixnum fixnum) (fixnum "syzygy_poke"))
(si::defentry peek-byte (fixnum) (fixnum "syzygy_peek_byte"))
(si::defentry poke-byte (fixnum fixnum) (fixnum "syzygy_poke_byte"))
(si::defentry c-callback-for (si::object) (fixnum "syzygy_callback_for"))
(si::defentry c-block (fixnum) (fixnum "syzygy_block"))
(si::defentry c-pending () (fixnum "syzygy_pending"))

(defun peek-text (address)
  (let ((text (make-string (loop for index from 0 when (zerop (peek-byte (+ address index))) return index))))
    (dotimes (index (length text) text)
      (setf (char text index) (code-char (peek-byte (+ address index)))))))

(defun poke-text (address text)
  (dotimes (index (length text))
    (poke-byte (+ address index) (char-code (char text index)))))

(defun open-library (path)
  (let ((result (c-open path)))
    (if (plusp result)
        (setf *module* result)
        (error "~A" (peek-text (- result))))))

(defun function-address (name)
  (c-find *module* name))

(defun callback-address ()
  (c-callback-for 'dispatch-callback))

(defun call-sheltered (function)
  (let ((before 0))
    (unwind-protect (progn (setf before (c-block 1)) (funcall function))
      (c-block before))))

(defun interrupt-pending-p ()
  (plusp (c-pending)))
