;;;; The textbook steps without fractions, in which Maxima's grobner package states its results.
;;;;
;;;; The library works over a field. Each step here is the library's, times a constant that clears the
;;;; denominators. A polynomial is a list of (coefficient . monomial), largest first.

(in-package :syzygy)

(defun term-list (terms)
  "From the terms that the library prints, in which an emulated extension repeats monomials."
  (let ((result '()))
    (dolist (term (remove 0 terms) (nreverse result))
      (let* ((monomial (monomial-part term))
             (coefficient (maxima::div term monomial)))
        (if (and result (alike1 monomial (cdar result)))
            (setf (caar result) (maxima::add (caar result) coefficient))
            (push (cons coefficient monomial) result))))))

(defun terms-of (expression)
  (first (element-entries (to-element expression) #'term-list)))

(defun products (terms)
  (loop for (coefficient . monomial) in terms collect (maxima::mul coefficient monomial)))

(defun expression-of (terms)
  (sum-of (products terms)))

(defun ideal-expression (polynomials)
  (maxima-list (mapcar #'expression-of polynomials)))

(defun times (a b)
  (let ((product (maxima::mul a b)))
    (if (maxima::$ratnump product) product (maxima::resimplify (maxima::$ratsimp product)))))

(defun scaled (terms factor)
  (loop for (coefficient . monomial) in terms collect (cons (times coefficient factor) monomial)))

(defun common-divisor (a b)
  "The greatest one of two fractions. Modulo a prime every number is a unit, and A will do."
  (cond (*modulus* a)
        ((and (maxima::$ratnump a) (maxima::$ratnump b))
         (from-rational (rational-gcd (to-rational a) (to-rational b))))
        (t (flet ((divisor (a b) (second (maxima::mfuncall 'maxima::$ezgcd a b))))
             (let ((a (maxima::$ratsimp a)) (b (maxima::$ratsimp b)))
               (times (maxima::mul (divisor (maxima::$num a) (maxima::$num b))
                                   (divisor (maxima::$denom a) (maxima::$denom b)))
                      (maxima::inv (maxima::mul (maxima::$denom a) (maxima::$denom b)))))))))

(defun content (terms)
  (if terms (reduce #'common-divisor terms :key #'car) 0))

(defun primitive-part (terms)
  (and terms (scaled terms (maxima::inv (content terms)))))

(defun monomial-degree (monomial)
  (if (eql monomial 1) 0 (reduce #'+ (operands 'mtimes monomial) :key #'exponent-of)))

(defun monomial-lcm (a b)
  (maxima::mul a (maxima::$num (maxima::div b a))))

(defun s-polynomial (f g)
  (and f g
       (let ((multiple (maxima::div (maxima::mul (caar f) (caar g) (monomial-lcm (cdar f) (cdar g)))
                                    (common-divisor (caar f) (caar g)))))
         (flet ((raised (terms)
                  (maxima::mul (times multiple (maxima::inv (first (products terms)))) (expression-of terms))))
           (terms-of (maxima::sub (raised f) (raised g)))))))

(defun pseudo-division (f divisors)
  "The quotients and the remainder of c*f, then c, and the number of steps.
Each step multiplies by a divisor of a leading coefficient, with that coefficient's sign."
  (multiple-value-bind (quotients remainder) (division (expression-of f) (ideal-expression divisors))
    (let* ((quotients (mapcar (lambda (quotient) (and (not (eql quotient 0)) (terms-of quotient))) quotients))
           (steps (reduce #'append quotients))
           (flips (loop for quotient in quotients for divisor in divisors
                        when (and quotient (maxima::mminusp (caar divisor))) sum (length quotient)))
           (factor (maxima::div (expt -1 flips) (content (acons 1 1 steps)))))
      (values (mapcar (lambda (quotient) (scaled quotient factor)) quotients)
              (scaled (terms-of (first remainder)) factor)
              factor
              (length steps)))))

(defun pseudo-remainder (f divisors)
  (nth-value 1 (pseudo-division f divisors)))

(defun interreduced (polynomials)
  "A polynomial that the others change moves to the end."
  (loop for f in polynomials for place from 0
        for others = (append (subseq polynomials 0 place) (nthcdr (1+ place) polynomials))
        do (multiple-value-bind (quotients remainder) (pseudo-division f others)
             (when (some #'identity quotients)
               (return (interreduced (append others (and remainder (list remainder)))))))
        finally (return (mapcar #'primitive-part polynomials))))

(defconstant +most-textbook-terms+ 40)
(defconstant +most-textbook-pairs+ 20)

(defun textbook-basis (generators)
  "The generators, and then what Buchberger's algorithm adds. NIL unless that is a matter of a few steps."
  (let ((basis '()) (pairs '()))
    (labels ((adjoin-polynomial (g)
               (dolist (f basis)
                 (let ((multiple (monomial-lcm (cdar f) (cdar g))))
                   (unless (alike1 multiple (maxima::mul (cdar f) (cdar g)))
                     (setf pairs (merge 'list pairs (list (list (monomial-degree multiple) f g)) #'< :key #'first)))))
               (setf basis (append basis (list g)))
               (when (> (reduce #'+ basis :key #'length) +most-textbook-terms+)
                 (return-from textbook-basis nil))))
      (mapc #'adjoin-polynomial generators)
      (loop repeat +most-textbook-pairs+
            while pairs
            do (let ((remainder (pseudo-remainder (apply #'s-polynomial (rest (pop pairs))) basis)))
                 (when remainder
                   (adjoin-polynomial (primitive-part remainder)))))
      (and (null pairs) basis))))
