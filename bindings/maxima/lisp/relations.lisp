;;;; What Maxima's state says about the symbols of a command.
;;;;
;;;; The relations of tellrat become relations of the ring. Any other equation for a symbol is
;;;; refused, because the library would take the symbol for an indeterminate.

(in-package :syzygy)

(defun told-polynomial (symbol)
  (let ((polynomial (tellrat-polynomial (reveal symbol))))
    (and polynomial (hide polynomial))))

(defun minimal-polynomial (symbol)
  "The equation of an algebraic symbol, or NIL."
  (let ((stand-in (stand-in-for symbol)))
    (or (and stand-in (or (stand-in-equation stand-in) (defining-polynomial stand-in)))
        (told-polynomial symbol))))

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

(defun sides (fact)
  (hide (maxima-list (cdr fact))))

(defun refuse-assumptions (parameters)
  "An equation binds nothing if it has a symbol that neither the ring nor another equation has."
  (let ((facts (loop for fact in (and parameters (cdr (maxima::mfuncall 'maxima::$facts)))
                     when (eq (operator fact) 'maxima::$equal) collect fact)))
    (dolist (fact facts)
      (when (and (has-any (sides fact) parameters)
                 (every (lambda (symbol)
                          (or (name-of symbol)
                              (has-any (maxima-list (mapcar #'sides (remove fact facts))) (list symbol))))
                        (symbols-in (list (sides fact)))))
        (fail "parameters are independent, but ~A is assumed. Substitute it, or forget it." (shown fact))))))

(defconstant +highest-probed-power+ 32)

(defun refuse-power-rules (symbols)
  "A rule is a program, so it can only be tried out."
  (dolist (symbol (and (cdr (symbol-value 'maxima::$rules)) symbols))
    (loop for exponent from 2 to +highest-probed-power+
          for power = (list '(mexpt simp) symbol exponent)
          unless (alike1 (maxima::power symbol exponent) power)
            do (fail "a simplification rule rewrites ~A. Declare the relation with tellrat instead." (shown power)))))

(defun has-variable-p (expression)
  (notevery (lambda (variable) (maxima::$freeof (reveal variable) expression)) *variables*))

(defun refuse-hidden-variables ()
  (dolist (stand-in (remove-if #'stand-in-listed *stand-ins*))
    (when (has-variable-p (meaning stand-in))
      (fail "~A is not a polynomial in ~A." (shown (meaning stand-in)) (shown (maxima-list *variables*))))))

(defun refuse-simplified-squares (symbols)
  "Maxima knows that abs(t)^2 is t^2, so the two cannot both be free."
  (dolist (symbol (remove-if #'minimal-polynomial (remove-if-not #'stand-in-for symbols)))
    (let ((square (hide (maxima::power (reveal symbol) 2))))
      (when (and (not (has-any square (list symbol))) (subsetp (symbols-in (list square)) symbols :test #'alike1))
        (fail "~A is not free, because its square is ~A. Substitute a symbol, and give its relation to tellrat."
              (shown symbol) (shown square))))))
