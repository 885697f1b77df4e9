;;;; What Maxima's state says about the symbols of a command.
;;;;
;;;; The relations of tellrat become relations of the ring. Any other equation for a symbol is
;;;; refused, because the library would take the symbol for an indeterminate.

(in-package :syzygy)

(defun minimal-polynomial (symbol)
  "The polynomial that Maxima's rational functions reduce SYMBOL by, or NIL."
  (let ((position (and (symbol-value 'maxima::$algebraic)
                       (position symbol (symbol-value 'maxima::tellratlist) :key #'car :test #'alike1))))
    (and position (plain (nth position (cdr (maxima::mfuncall 'maxima::$tellrat)))))))

(defun algebraic-symbols (symbols)
  "Those with a minimal polynomial, among the symbols and in those polynomials. Each follows those it depends on."
  (let ((seen '()) (found '()))
    (labels ((visit (symbol)
               (let ((polynomial (minimal-polynomial symbol)))
                 (when (and polynomial (not (among symbol seen)))
                   (push symbol seen)
                   (mapc #'visit (symbols-in (list polynomial)))
                   (push symbol found)))))
      (mapc #'visit symbols))
    (nreverse found)))

(defun refuse-algebraic (symbol role)
  (when (minimal-polynomial symbol)
    (fail "~A cannot be ~A, because tellrat made it algebraic." (shown symbol) role)))

(defun refuse-assumptions (parameters)
  "An equation binds nothing if it has a symbol that neither the ring nor another equation has."
  (let ((facts (and parameters
                    (remove 'maxima::$equal (cdr (maxima::mfuncall 'maxima::$facts)) :key #'operator :test-not #'eq))))
    (dolist (fact facts)
      (when (and (has-any fact parameters)
                 (every (lambda (symbol)
                          (or (name-of symbol) (has-any (maxima-list (remove fact facts)) (list symbol))))
                        (symbols-in (list fact))))
        (fail "parameters are independent, but ~A is assumed. Substitute it, or forget it." (shown fact))))))

(defconstant +highest-probed-power+ 32)

(defun refuse-power-rules (symbols)
  "A rule is a program, so it can only be tried out."
  (dolist (symbol (and (cdr (symbol-value 'maxima::$rules)) symbols))
    (loop for exponent from 2 to +highest-probed-power+
          for power = (list '(mexpt simp) symbol exponent)
          unless (alike1 (maxima::power symbol exponent) power)
            do (fail "a simplification rule rewrites ~A. Declare the relation with tellrat instead." (shown power)))))
