;;;; Standard bases of power series, given as expressions or by a function of the degree.
;;;;
;;;; The terms for each step are computed before the library is called, and the callback only hands
;;;; them over. So the user's code may fail, be interrupted, or use this package itself.

(in-package :syzygy)

(defconstant +truncated+ 0)

(defun function-p (series)
  (eq (operator series) 'lambda))

(defun taylor-parts (expression degree)
  "A vector with the terms of each degree up to DEGREE, in the Taylor series at the origin."
  (let* ((scale (maxima::$gensym))
         (scaled (maxima::$psubstitute
                  (reveal (substitution (mapcar (lambda (variable) (maxima::mul scale variable)) *variables*)))
                  (without-equation expression)))
         (sum (maxima::$expand (maxima::$ratdisrep (maxima::mfuncall 'maxima::$taylor scaled scale 0 degree))))
         (parts (make-array (1+ degree) :initial-element '())))
    (dolist (term (operands 'mplus sum))
      (let* ((power (maxima::$hipow term scale))
             (part (maxima::$coeff term scale power)))
        (unless (and (integerp power) (>= power 0) (maxima::$freeof scale part))
          (fail "~A is not a power series at the origin." (shown expression)))
        (when (<= power degree)
          (push part (aref parts power)))))
    (map 'vector #'sum-of parts)))

(defun series-parts (series low high)
  "The elements that hold the terms of each degree from LOW to HIGH."
  (if (function-p series)
      (loop for degree from low to high
            collect (plain (with-switches ((maxima::modulus *modulus*))
                             (maxima::mapply series (list degree) series))))
      (let ((entries (mapcar (lambda (entry) (taylor-parts entry high)) (entries series))))
        (loop for degree from low to high
              collect (element-like (mapcar (lambda (parts) (aref parts degree)) entries) series)))))

(defun extend-series (handle parts low high)
  "PARTS has a list for each series, with its terms of each degree from LOW to HIGH."
  (let* ((elements (mapcar (lambda (list) (mapcar (lambda (part) (if (eql part 0) 0 (to-element part))) list)) parts))
         (*on-series* (lambda (index degree) (disown (nth (- degree low) (nth index elements))))))
    (call "syz_series_extend" handle high (callback-address) +series-callback+ :series)))

(defun series-parameters (expression)
  "The largest parts that are free of the variables."
  (cond ((or (function-p expression) (among expression (mapcar #'reveal *variables*))) '())
        ((not (has-variable-p expression)) (list expression))
        (t (mapcan #'series-parameters
                   (if (eq (base-of expression) 'maxima::$%e) (cddr expression) (cdr expression))))))

(define-command syz_series_basis (series bound &options supports)
  (let* ((series (items series "the series"))
         (bound (natural bound "the bound"))
         (*options* (append *options* '((maxima::$order . "neggrlex"))))
         (supports (option 'maxima::$supports)))
    (apply #'use-ring (mapcan #'series-parameters series))
    (let* ((parts (mapcar (lambda (one) (series-parts one 0 0)) series))
           (model (maxima-list (remove 0 (mapcar #'first parts))))
           (rank (rank-of model))
           (handle (call "syz_series_new" *ring* rank (length series) (if supports (to-matrix supports rank) 0)
                         (flags) :series)))
      ;; The steps grow with the degree, so that all of them cost a small multiple of the last.
      (loop with low = 0 and high = 0
            do (setf handle (extend-series handle parts low high))
               (let* ((basis (call "syz_series_basis" handle :basis))
                      (complete (/= (logand (invoke "syz_basis_completeness" basis) #xffffffff) +truncated+)))
                 (when (or complete (= high bound))
                   (return (maxima-list (list (from-module (call "syz_basis_elements" basis :matrix) model)
                                              (invoke "syz_series_degree" handle)
                                              complete)))))
               (setf low (1+ high)
                     high (min bound (+ low (floor high 8)))
                     parts (mapcar (lambda (one) (series-parts one low high)) series))))))
