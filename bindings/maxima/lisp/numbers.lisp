;;;; The field that the algebraic numbers of a command generate.
;;;;
;;;; The numbers are adjoined one at a time. The obvious equation of each may factor over the earlier
;;;; ones, as that of sqrt(6) does over sqrt(2) and sqrt(3). Its numerical value then picks the factor,
;;;; and a linear factor makes it a polynomial in the earlier ones.

(in-package :syzygy)

(defun root-of-unity-p (stand-in)
  (and (eq (stand-in-base stand-in) 'maxima::$%e)
       (alike1 (stand-in-unit stand-in) (maxima::mul 'maxima::$%i 'maxima::$%pi))))

(defun defining-polynomial (stand-in)
  "The obvious equation, or NIL."
  (let ((symbol (stand-in-symbol stand-in))
        (step (stand-in-step stand-in)))
    (flet ((binomial (degree constant) (maxima::sub (maxima::power symbol degree) constant)))
      (cond ((root-p stand-in) (binomial (denominator step) (hide (stand-in-base stand-in))))
            ((root-of-unity-p stand-in) (binomial (denominator step) (expt -1 (numerator step))))
            (t (case (meaning stand-in)
                 (maxima::$%i (binomial 2 -1))
                 (maxima::$%phi (binomial 2 (maxima::add symbol 1)))))))))

(defun refuse-trigonometric-number (stand-in)
  (let ((quantity (stand-in-base stand-in)))
    (when (and (member (operator quantity)
                       '(maxima::%sin maxima::%cos maxima::%tan maxima::%cot maxima::%sec maxima::%csc))
               (maxima::$ratnump (maxima::div (second quantity) 'maxima::$%pi))
               (not (tellrat-polynomial quantity)))
      (fail "~A is an algebraic number. Write it with exponentialize, or give its equation to tellrat."
            (shown quantity)))))

;;; Numerical values

(defun approximately (expression digits)
  "The real and the imaginary part of a number, as rationals."
  (let ((before (symbol-value 'maxima::$fpprec)))
    (unwind-protect
         (let ((number (progn (maxima::mset 'maxima::$fpprec digits)
                              (maxima::$expand (maxima::$bfloat (maxima::$rectform (reveal expression)))))))
           (loop for power below 2
                 collect (to-rational (maxima::$rationalize (maxima::$coeff number 'maxima::$%i power)))))
      (maxima::mset 'maxima::$fpprec before))))

(defun size (number digits)
  (reduce #'+ (approximately number digits) :key #'abs))

(defun vanishing-factor (factors)
  "Of coprime polynomials in the numbers, the one that is zero: it alone is tiny beside its terms."
  (loop for digits in '(40 160 640 2560)
        for tiny = (remove-if-not (lambda (factor)
                                    (<= (* (size factor digits) (expt 10 (/ digits 2)))
                                        (loop for term in (operands 'mplus factor) sum (size term digits))))
                                  factors)
        when (= (length tiny) 1) return (first tiny)
        finally (fail "cannot tell which of ~A is zero." (shown (maxima-list factors)))))

(defun refuse-odd-root-of-negative (stand-in)
  "Maxima takes such a root as real in some places, and as complex in others."
  (when (and (root-p stand-in) (> (logcount (denominator (stand-in-step stand-in))) 1))
    (destructuring-bind (real imaginary) (approximately (stand-in-base stand-in) 100)
      (when (< (* (abs imaginary) (expt 10 50)) (- real))
        (fail "~A is a root of a negative number, which has no agreed value. Take the sign out."
              (shown (meaning stand-in)))))))

;;; The tower

(defun settle-number (stand-in tower)
  "Finds the minimal polynomial over the symbols in TOWER."
  (let* ((*variables* (list (stand-in-symbol stand-in)))
         (*generators* tower)
         (*ring* (call "syz_ring_new" (tower-text "QQ" tower) (add-name (first *variables*)) "lex" :ring))
         (factors (factors-of (defining-polynomial stand-in))))
    (setf (stand-in-equation stand-in) (if (rest factors) (vanishing-factor factors) (first factors)))))

(defun number-p (symbol)
  "Whether the symbol has a numerical value, which those of tellrat lack."
  (let ((stand-in (stand-in-for symbol)))
    (and stand-in (stand-in-equation stand-in))))

(defun note-value (stand-in)
  "Solves a linear equation, whose leading coefficient is rational."
  (let* ((equation (stand-in-equation stand-in))
         (symbol (stand-in-symbol stand-in))
         (value (maxima::$expand (maxima::sub symbol (maxima::div equation (maxima::$coeff equation symbol 1)))))
         (monomial (build 'mtimes (remove-if #'maxima::$ratnump (operands 'mtimes value)))))
    (setf (stand-in-value stand-in) value)
    (when (and (member (operator monomial) '(mtimes mexpt)) (maxima::$ratnump (stand-in-base stand-in)))
      (push (cons monomial (maxima::div (maxima::mul (meaning stand-in) monomial) value)) *aliases*))))

(defun simplest-first (stand-ins)
  "The roots of rational numbers come first, so that sqrt(2) is a power of 8^(1/4), and sqrt(6) a product."
  (flet ((rational-root-p (stand-in) (and (root-p stand-in) (maxima::$ratnump (stand-in-base stand-in))))
         (base (stand-in) (abs (to-rational (stand-in-base stand-in)))))
    (append (stable-sort (sort (copy-list (remove-if-not #'rational-root-p stand-ins)) #'< :key #'base)
                         #'< :key #'stand-in-step)
            (remove-if #'rational-root-p stand-ins))))

(defun settle-numbers ()
  (let ((*names* (make-hash-table :test #'equal))
        (tower '()))
    (dolist (stand-in (simplest-first (remove-if #'stand-in-listed (reverse *stand-ins*))))
      (refuse-trigonometric-number stand-in)
      (let ((symbol (stand-in-symbol stand-in))
            (polynomial (defining-polynomial stand-in)))
        (when (and polynomial (subsetp (symbols-in (list polynomial)) (cons symbol tower)))
          (refuse-odd-root-of-negative stand-in)
          (settle-number stand-in tower)
          (if (eql (maxima::$hipow (stand-in-equation stand-in) symbol) 1)
              (note-value stand-in)
              (setf tower (append tower (list symbol)))))))))
