;;;; The foreign interface on ECL, which needs no C compiler. load.lisp states the contract.

(in-package :syzygy)

(defparameter *threads-allowed* t)

(defvar *module*)

(defvar *cell* (si:allocate-foreign-data :void 8))

(defun pointer (address size)
  (si:foreign-data-set-elt *cell* 0 :int64-t address)
  (si:foreign-data-recast (si:foreign-data-ref-elt *cell* 0 :pointer-void) size :void))

(defun open-library (path)
  (si:load-foreign-module path)
  (setf *module* path))

(defun function-address (name)
  (si:foreign-data-address (si:find-foreign-symbol (coerce name 'base-string) *module* :pointer-void 0)))

(defun call-words (address &rest words)
  (si:call-cfun (pointer address 0) :int64-t '#.(make-list 8 :initial-element :int64-t) words))

(defun call-double (address word number)
  (si:call-cfun (pointer address 0) :int64-t '(:int64-t :double) (list word number)))

(defun peek (address)
  (si:foreign-data-ref-elt (pointer address 8) 0 :int64-t))

(defun poke (address word)
  (si:foreign-data-set-elt (pointer address 8) 0 :int64-t word))

(defun peek-text (address)
  (si:foreign-data-set-elt *cell* 0 :int64-t address)
  (copy-seq (si:foreign-data-ref-elt *cell* 0 :cstring)))

(defun poke-text (address text)
  (let ((bytes (pointer address (length text))))
    (dotimes (index (length text))
      (si:foreign-data-set-elt bytes index :uint8-t (char-code (char text index))))))

(defun pin-referents (address count depth)
  "Keeps for ever the collector's objects into which COUNT words at ADDRESS point, and theirs to DEPTH."
  (dotimes (index count)
    (let ((object (si:call-cfun (si:find-foreign-symbol "GC_base" :default :pointer-void 0)
                                :int64-t '(:int64-t) (list (peek (+ address (* 8 index)))))))
      (unless (zerop object)
        (poke (si:foreign-data-address (si:allocate-foreign-data :void 8)) object)
        (when (plusp depth)
          (pin-referents object 2 (1- depth)))))))

;; ECL's collector frees the parts of a live callback. It does not scan libffi's record of seven words,
;; and it ignores the pointer from the call interface into the middle of the array of types.
(defvar *callback-pointer*
  (progn
    (si:gc t)
    (let ((record (si::make-dynamic-callback (lambda (a b c d) (dispatch-callback a b c d))
                                             'callback :int64-t '(:int64-t :int64-t :int64-t :int64-t))))
      (pin-referents (si:foreign-data-address record) 7 1)
      record)))

(defun callback-address ()
  (si:foreign-data-address *callback-pointer*))

(defun call-sheltered (function)
  (let ((traps (ext:trap-fpe 'last nil)))
    (unwind-protect
         (let ((ext:*interrupts-enabled* nil))
           (ext:trap-fpe t nil)
           (unwind-protect (funcall function)
             (ext:trap-fpe traps t)))
      (when ext:*interrupts-enabled*
        (si::check-pending-interrupts)))))

;; ECL cannot look at its queue of interrupts without running them.
(defun interrupt-pending-p ()
  (handler-case (let ((ext:*interrupts-enabled* t))
                  (si::check-pending-interrupts)
                  nil)
    (ext:interactive-interrupt () t)))
