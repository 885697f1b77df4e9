;;;; The foreign interface on SBCL. load.lisp states the contract.

(in-package :syzygy)

(defparameter *threads-allowed* t)

(sb-alien:define-alien-type word (sb-alien:signed 64))

(defun open-library (path)
  (sb-alien:load-shared-object (sb-ext:parse-native-namestring path) :dont-save t))

(defun function-address (name)
  (or (sb-sys:find-dynamic-foreign-symbol-address name) 0))

(defun call-words (address a b c d e f g h)
  (sb-alien:alien-funcall
   (sb-alien:sap-alien (sb-sys:int-sap address) (function word word word word word word word word word))
   a b c d e f g h))

(defun call-double (address a x)
  (sb-alien:alien-funcall (sb-alien:sap-alien (sb-sys:int-sap address) (function word word sb-alien:double)) a x))

(defun peek (address)
  (sb-sys:signed-sap-ref-64 (sb-sys:int-sap address) 0))

(defun poke (address value)
  (setf (sb-sys:signed-sap-ref-64 (sb-sys:int-sap address) 0) value))

(defun peek-text (address)
  (sb-alien:cast (sb-alien:sap-alien (sb-sys:int-sap address) (* sb-alien:char))
                 (sb-alien:c-string :external-format :utf-8)))

(defun poke-text (address text)
  (dotimes (index (length text))
    (setf (sb-sys:sap-ref-8 (sb-sys:int-sap address) index) (char-code (char text index)))))

(defvar *callback-pointer*
  (sb-alien::alien-lambda word ((a word) (b word) (c word) (d word))
    (dispatch-callback a b c d)))

(defun callback-address ()
  (sb-sys:sap-int (sb-alien:alien-sap *callback-pointer*)))

(defun call-sheltered (function)
  (sb-sys:without-interrupts
    (sb-int:with-float-traps-masked (:overflow :invalid :divide-by-zero)
      (funcall function))))

(defun interrupt-pending-p ()
  sb-sys:*interrupt-pending*)
