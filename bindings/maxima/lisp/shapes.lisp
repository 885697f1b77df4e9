;;;; Maxima's lists and matrices to the library's elements and matrices, and back.
;;;;
;;;; An element is a polynomial, a list or a column matrix. A module is a list of polynomials, a list
;;;; of lists, or a matrix whose columns generate it. A result takes the shape of an argument.

(in-package :syzygy)

(defun transposed (lists length)
  "LENGTH is that of each list, which matters when there are none."
  (let ((rests (copy-list lists)))
    (loop repeat length
          collect (loop for rest on rests collect (pop (car rest))))))

(defun matrix-columns (matrix)
  (transposed (mapcar #'cdr (cdr matrix)) (length (cdr (second matrix)))))

(defun maxima-matrix (rows columns)
  (cons '($matrix simp) (mapcar #'maxima-list (transposed columns rows))))

(defun entries (element)
  (cond (($listp element) (cdr element))
        ((not ($matrixp element)) (list element))
        ((= (length (matrix-columns element)) 1) (first (matrix-columns element)))
        (t (fail "~A must have one column." (shown element)))))

(defun scalar (expression)
  (when (member (operator expression) '(mlist $set $matrix))
    (fail "~A is not a polynomial." (shown expression)))
  expression)

(defun numerator-of (expression)
  "That of an equation, or of an expression with fractions."
  (let ((difference (without-equation (scalar expression))))
    (labels ((divides-p (part)
               (or (floatp part)
                   (and (consp part)
                        (or (member (operator part) '(rat maxima::bigfloat))
                            (maxima::mminusp (exponent-of part))
                            (some #'divides-p (cdr part)))))))
      (if (divides-p difference) (maxima::$num (maxima::$ratsimp difference)) difference))))

(defun as-list (equations)
  "One equation needs no list."
  (if (member (operator equations) '(mlist $set $matrix)) equations (maxima-list (list equations))))

(defun generators (module &optional (rank 1))
  "The columns and their rank. RANK is for the empty list."
  (if ($matrixp module)
      (values (matrix-columns module) (length (cdr module)))
      (let ((columns (mapcar #'entries (items module "the generators"))))
        (when columns
          (setf rank (length (first columns))))
        (unless (every (lambda (column) (= (length column) rank)) columns)
          (fail "the vectors of ~A differ in length." (shown module)))
        (values columns rank))))

(defun rank-of (module)
  (nth-value 1 (generators module)))

;;; To the library

(defun parse-element (text)
  (call "syz_element_parse" *ring* text :element))

(defun parse-matrix (rank texts)
  (call "syz_matrix_new" *ring* rank (mapcar #'parse-element texts) (length texts) :matrix))

(defun to-element (element)
  (parse-element (vector-text (entries element))))

(defun zero-p (element)
  (invoke-boolean "syz_element_is_zero" (to-element element)))

(defun to-matrix (module &optional (rank 1))
  (multiple-value-bind (columns rank) (generators module rank)
    (parse-matrix rank (mapcar #'vector-text columns))))

;;; From the library

(defun element-entries (handle &optional (entry #'sum-of))
  (read-entries (call "syz_element_to_string" handle :string) entry))

(defun from-polynomial (handle)
  (first (element-entries handle)))

(defun handle-columns (handle &optional (entry #'sum-of))
  (loop for index below (invoke "syz_matrix_column_count" handle)
        collect (element-entries (call "syz_matrix_column" handle index :element) entry)))

(defun from-matrix (handle)
  (maxima-matrix (invoke "syz_matrix_row_count" handle) (handle-columns handle)))

(defun from-ideal (handle)
  (maxima-list (mapcar #'first (handle-columns handle))))

(defun vectors-like (rank columns model)
  "A matrix if MODEL is one, and otherwise a list of lists."
  (if ($matrixp model) (maxima-matrix rank columns) (maxima-list (mapcar #'maxima-list columns))))

(defun from-vectors (handle model)
  (vectors-like (invoke "syz_matrix_row_count" handle) (handle-columns handle) model))

(defun from-module (handle model)
  (if (and (= (invoke "syz_matrix_row_count" handle) 1)
           (not ($matrixp model))
           (notany (lambda (generator) (or ($listp generator) ($matrixp generator))) (cdr model)))
      (from-ideal handle)
      (from-vectors handle model)))

(defun vector-like (entries model)
  "A column matrix if MODEL is a matrix, and otherwise a list."
  (if ($matrixp model) (maxima-matrix (length entries) (list entries)) (maxima-list entries)))

(defun element-like (entries model)
  (if (or ($listp model) ($matrixp model)) (vector-like entries model) (first entries)))

(defun from-element (handle model)
  (element-like (element-entries handle) model))

(defun entries-over (handle unit)
  "The entries of an element, divided by a unit of the local ring."
  (let ((unit (from-polynomial unit)))
    (mapcar (lambda (entry) (maxima::div entry unit)) (element-entries handle))))

(defun from-count (count)
  (if (minusp count) 'maxima::$inf count))
