;;;; Coefficients in an extension K that the library lacks: its equations factor, or have parameters.
;;;;
;;;; The library works in k[x, e, r] modulo the minimal polynomials of the r, which are smaller than
;;;; every x. Entry i of n in a vector is multiplied by e^(n-i), and e is read back as 1. So terms are
;;;; compared by their monomials in x and their positions before any r is looked at, and a reduced
;;;; basis in the library is the reduced basis over K. This file has what does not follow from that:
;;;; whatever needs a whole leading coefficient, or would count the r as variables.

(in-package :syzygy)

(defun fail-for-zero-divisor ()
  (fail "the coefficients are no field, and the answer depends on the choice of a root."))

(defun monomial-part (term)
  (build 'mtimes (remove-if-not (lambda (factor) (among (base-of factor) *variables*)) (operands 'mtimes term))))

(defun normal-forms (entries)
  (element-entries (to-element (maxima-list entries))))

(defun leading-entries (handle)
  (element-entries (call "syz_element_leading_term" handle :element)))

(defun leading-term-over-extension (element)
  "The entries of the leading term, and its coefficient. That of zero counts as 1."
  (let* ((handle (to-element element))
         (coefficient 1)
         (entries (loop for entry in (element-entries handle)
                        for leader in (leading-entries handle)
                        for monomial = (monomial-part leader)
                        unless (eql leader 0)
                          do (setf coefficient
                                   (sum-of (loop for term in (operands 'mplus entry)
                                                 when (alike1 (monomial-part term) monomial)
                                                   collect (maxima::div term monomial))))
                        collect (if (eql leader 0) 0 (maxima::mul coefficient monomial)))))
    (values entries coefficient)))

(defun monic (element)
  "The element over its leading coefficient, and that coefficient. Without algebraic symbols, the element and 1."
  (if *algebraics*
      (let ((coefficient (nth-value 1 (leading-term-over-extension element))))
        (values (element-like (mapcar (lambda (entry) (maxima::div (without-equation entry) coefficient))
                                      (entries element))
                              element)
                coefficient))
      (values element 1)))

(defun to-monic-matrix (module &optional (rank 1))
  "The matrix of what MONIC makes of each generator, and the list of what they were divided by."
  (multiple-value-bind (columns rank) (generators module rank)
    (let ((pairs (mapcar (lambda (column) (multiple-value-list (monic (maxima-list column)))) columns)))
      (values (parse-matrix rank (mapcar (lambda (pair) (vector-text (entries (first pair)))) pairs))
              (mapcar #'second pairs)))))

(defun rescaled (cofactors coefficients)
  "From the cofactors of TO-MONIC-MATRIX, those of the generators."
  (if *algebraics* (normal-forms (mapcar #'maxima::div cofactors coefficients)) cofactors))

(defun basis-with-relations (module order)
  "Moves to the polynomial ring over K, and returns the basis of the module's preimage there."
  (multiple-value-bind (columns rank) (generators module)
    (let ((*options* (acons 'maxima::$order order *options*))
          (multiples (loop for relation in (relations-of-variables)
                           append (loop for position below rank
                                        collect (loop for row below rank collect (if (= row position) relation 0))))))
      (new-ring (first *ring-texts*))
      (adjoin-algebraics)
      (call "syz_basis_elements"
            (call "syz_basis_new" (parse-matrix rank (mapcar #'vector-text (append columns multiples))) (flags) :basis)
            :matrix))))

(defun staircase (module order)
  "Moves to a ring without algebraic symbols, and returns there the basis of the module's leading terms."
  (let* ((basis (basis-with-relations module order))
         (leaders (loop for index below (invoke "syz_matrix_column_count" basis)
                        collect (leading-entries (call "syz_matrix_column" basis index :element)))))
    (when (has-any (maxima-list (mapcar #'maxima-list leaders)) *algebraics*)
      (fail-for-zero-divisor))
    (setf *algebraics* '())
    (new-ring (first *ring-texts*))
    (call "syz_basis_new" (parse-matrix (rank-of module) (mapcar #'vector-text leaders)) (flags) :basis)))

(defun principal-generator (name a b)
  "The monic generator of the ideal that a function of two principal ideals gives."
  (let ((basis (cdr (from-ideal (call name (to-matrix (maxima-list (list a))) (to-matrix (maxima-list (list b)))
                                      (logior (flags) +canonical+) :matrix)))))
    (when (or (rest basis) (and basis (not (eql (nth-value 1 (monic (first basis))) 1))))
      (fail-for-zero-divisor))
    (if basis (first basis) 0)))

(defun gcd-or-lcm-over-extension (a b gcd)
  (when (relations-of-variables)
    (fail "gcd and lcm need unique factorisation, which a ring with relations may lack."))
  (let ((f (from-polynomial (to-element a))) (g (from-polynomial (to-element b))))
    (unless (= 1 (length (entries a)) (length (entries b)))
      (fail "gcd and lcm are for polynomials, and not for vectors."))
    (element-like (list (cond ((not gcd) (principal-generator "syz_intersect" f g))
                              ((eql f 0) (principal-generator "syz_intersect" g g))
                              (t (principal-generator "syz_quotient" f (principal-generator "syz_quotient" f g)))))
                  a)))
