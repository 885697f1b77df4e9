;;;; Groebner bases, and what can be read from one.
;;;;
;;;; Maxima holds no handles, because not every Lisp can tell when a value is dropped. Instead the
;;;; latest basis is kept, so that many questions about one module cost one computation.

(in-package :syzygy)

(defvar *latest-problem* nil)
(defvar *latest-basis* 0)

(defun basis-of (module &optional (rank 1))
  (multiple-value-bind (columns rank) (generators module rank)
    (let* ((texts (mapcar #'vector-text columns))
           (degree (and (option 'maxima::$degree) (natural (option 'maxima::$degree) "degree")))
           (problem (list *ring-texts* rank texts degree (flags))))
      (unless (equal problem *latest-problem*)
        (let* ((matrix (parse-matrix rank texts))
               (basis (if degree
                          (call "syz_basis_new_truncated" matrix degree (flags) :basis)
                          (call "syz_basis_new" matrix (flags) :basis))))
          (call-sheltered (lambda ()
                            (invoke "syz_basis_free" *latest-basis*)
                            (setf *latest-basis* (disown basis) *latest-problem* problem)))))
      *latest-basis*)))

(defun ask-basis (name module type)
  (use-ring module)
  (call name (basis-of module) type))

(defun ask-basis-about (name element module type)
  (use-ring element module)
  (let ((handle (to-element element)))
    (call name (basis-of module (length (entries element))) handle type)))

(define-command syz_basis (module &options degree)
  (from-module (ask-basis "syz_basis_elements" module :matrix) module))

(define-command syz_transformation (module &options degree)
  (from-matrix (ask-basis "syz_basis_transformation" module :matrix)))

(define-command syz_inverse_transformation (module)
  (from-matrix (ask-basis "syz_basis_inverse_transformation" module :matrix)))

(define-command syz_basis_conditions (module)
  (from-ideal (ask-basis "syz_basis_conditions" module :matrix)))

(define-command syz_reduce (element module &options degree)
  (from-element (ask-basis-about "syz_basis_reduce" element module :element) element))

(define-command syz_member (element module &options degree)
  (ask-basis-about "syz_basis_contains" element module :boolean))

(define-command syz_quotient_dimension (module)
  (from-count (ask-basis "syz_basis_quotient_dimension" module :integer)))

(define-command syz_standard_monomials (module)
  (from-module (ask-basis "syz_basis_standard_monomials" module :matrix) module))

(define-command syz_dimension (module)
  (ask-basis "syz_basis_krull_dimension" module :integer))

(define-command syz_degree (module)
  (ask-basis "syz_basis_degree" module :integer))

(define-command syz_tangent_cone (module)
  (from-module (ask-basis "syz_basis_tangent_cone" module :matrix) module))

(define-command syz_hilbert_series (module symbol)
  (use-ring module)
  (use-new-symbol symbol)
  (maxima::div (from-polynomial (call "syz_basis_hilbert_numerator" (basis-of module) :element))
               (maxima::power (maxima::sub 1 symbol) (length *variables*))))

;;; The steps of the textbook algorithm

(define-command syz_expand (element)
  (use-ring element)
  (if ($matrixp element)
      (from-matrix (to-matrix element))
      (from-element (to-element element) element)))

(define-command syz_leading_term (element)
  (use-ring element)
  (from-element (call "syz_element_leading_term" (to-element element) :element) element))

(defun combine-elements (name a b)
  (use-ring a b)
  (from-element (call name (to-element a) (to-element b) :element) a))

(define-command syz_s_vector (a b)
  (combine-elements "syz_element_s_vector" a b))

(define-command syz_gcd (a b)
  (combine-elements "syz_element_gcd" a b))

(define-command syz_lcm (a b)
  (combine-elements "syz_element_lcm" a b))

(define-command syz_divide (element divisors)
  (use-ring element divisors)
  (multiple-value-bind (quotients remainder unit)
      (call "syz_divide" (to-matrix divisors (length (entries element))) (to-element element)
            :element :element :element)
    (maxima-list (list (vector-like (entries-over quotients unit) element)
                       (element-like (entries-over remainder unit) element)))))

(define-command syz_basisp (module)
  (use-ring module)
  (call "syz_is_basis" (to-matrix module) :boolean))

(define-command syz_pair_syzygies (basis)
  (use-ring basis)
  (from-vectors (call "syz_pair_syzygies" (to-matrix basis) :matrix) basis))
