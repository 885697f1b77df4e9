;;;; The ring of a command, from its variables, its options and the other symbols in its arguments.

(in-package :syzygy)

(defun residues (modulus)
  (if (maxima::$primep modulus)
      (list '(maxima::$gf simp) modulus)
      (maxima::div 'maxima::$zz modulus)))

(defun same-name-p (symbol name)
  (and symbol (symbolp symbol) (string-equal (symbol-name symbol) name)))

(defun base-field (domain)
  "The text for QQ or GF(p), or NIL."
  (cond ((same-name-p domain "$QQ") "QQ")
        ((and (same-name-p (operator domain) "$GF") (= (length domain) 2) (integerp (second domain)))
         (format nil "GF(~D)" (second domain)))))

(defun name-coefficients (symbols)
  (dolist (symbol (symbol-list (maxima-list symbols) "the parameters"))
    (when (name-of symbol)
      (fail "~A is both a variable and part of the coefficients." (shown symbol)))
    (add-name symbol)))

(defun declare-coefficients (symbols)
  "The names of those symbols that are parameters. The others become *ALGEBRAICS*."
  (name-coefficients symbols)
  (setf *algebraics* (remove-if-not (lambda (symbol) (among symbol symbols)) (algebraic-symbols symbols)))
  (let ((parameters (remove-if (lambda (symbol) (among symbol *algebraics*)) symbols)))
    (refuse-assumptions parameters)
    (and parameters (names-text parameters))))

(defun coefficients-text (domain others)
  "The library's name for DOMAIN. The symbols OTHERS extend it if it is a field."
  (let* ((applied (eq (operator domain) 'mqapply))
         (base (if applied (second domain) (operator domain)))
         (arguments (and (consp domain) (if applied (cddr domain) (cdr domain))))
         (brackets (and (consp domain) (member 'maxima::array (cdar domain)))))
    (flet ((fractions (field declared)
             (format nil "~A~@[(~A)~]" field
                     (declare-coefficients (append declared (remove-if (lambda (s) (among s declared)) others))))))
      (cond ((base-field domain) (fractions (base-field domain) '()))
            ((and (base-field base) (not (and brackets (rest arguments))))
             (if brackets
                 (format nil "~A~@[[~A]~]" (base-field base) (declare-coefficients arguments))
                 (fractions (base-field base) arguments)))
            ((same-name-p domain "$ZZ") "ZZ")
            ((and (same-name-p base "$ZZ") brackets (equal arguments '(maxima::$%i)))
             (add-name 'maxima::$%i "i")
             "ZZ[i]")
            ((and (eq base 'mtimes) (same-name-p (maxima::$num domain) "$ZZ") (integerp (maxima::$denom domain)))
             (format nil "ZZ/~D" (maxima::$denom domain)))
            (t (fail "the coefficients ~A are none of QQ, GF(p), ZZ, ZZ/n, ZZ[%i], QQ[t], GF(p)[t], QQ(a,b) ~
                      and GF(p)(a,b)." (shown domain)))))))

(defun new-ring (coefficients)
  (flet ((make (variables order)
           (setf *ring-texts* (list coefficients variables order)
                 *ring* (call "syz_ring_new" coefficients variables order :ring))))
    (let ((order (order-text (option 'maxima::$order "grevlex"))))
      ;; This ring comes first in any case, so that a mistake is reported in the user's terms.
      (make (names-text *variables*) order)
      (when *algebraics*
        (make (format nil "~{~A,~}~A,~A" (mapcar #'name-of *variables*) *position-marker*
                      (names-text (reverse *algebraics*)))
              (order-with-tail order (length *variables*) (1+ (length *algebraics*)))))
      *ring*)))

(defun add-relations (relations)
  (when relations
    (let ((texts (mapcar (lambda (relation) (vector-text (list relation))) relations)))
      (setf *ring* (call "syz_ring_new_quotient" (parse-matrix 1 texts) (flags) :ring)
            *ring-texts* (append *ring-texts* texts)))))

(defun adjoin-algebraics ()
  (dolist (symbol *algebraics*)
    (when (has-any (minimal-polynomial symbol) *variables*)
      (fail "~A depends on the variables, so it must be one of them." (shown symbol))))
  (add-relations (mapcar #'minimal-polynomial *algebraics*)))

(defun listed-relations ()
  (items (option 'maxima::$relations (maxima-list '())) "relations"))

(defun relations-of-variables ()
  (append (listed-relations) (remove nil (mapcar #'minimal-polynomial *variables*))))

(defun refuse-relations-of-parameters ()
  "In a field of rational functions, such a relation would make 1 equal to 0."
  (dolist (relation (and (not (find #\[ (first *ring-texts*))) (listed-relations)))
    (let ((symbols (symbols-in (list relation))))
      (when (and symbols (not (has-any relation *variables*))
                 (not (invoke-boolean "syz_element_is_zero" (to-element relation))))
        (fail "the relation ~A has no variable. List ~A among the variables."
              (shown relation) (shown (first symbols)))))))

(defun use-ring (&rest expressions)
  "Makes the current ring one that holds the expressions."
  (let* ((domain (option 'maxima::$coefficients 'maxima::$qq))
         (given (append *variables* (symbols-in (append (listed-relations) expressions))))
         (declared (and (consp domain) (symbols-in (cdr domain))))
         (polynomials (mapcar #'minimal-polynomial (algebraic-symbols (append given declared))))
         (symbols (symbols-in (append given polynomials))))
    (setf *circumstance* (and polynomials (format nil "with tellrat's ~A" (shown (maxima-list polynomials)))))
    (refuse-power-rules symbols)
    (mapc #'add-name *variables*)
    (new-ring (coefficients-text domain (remove-if #'name-of symbols)))
    (adjoin-algebraics)
    (refuse-relations-of-parameters)
    (add-relations (relations-of-variables))))

(defun use-new-symbol (symbol)
  "Lets SYMBOL stand for the variable t of a ring that the library makes."
  (unless (and (indeterminate-p symbol) (not (name-of symbol)))
    (fail "~A must be a symbol that is neither a variable nor a parameter." (shown symbol)))
  (refuse-algebraic symbol "the new variable")
  (add-name symbol "t"))
