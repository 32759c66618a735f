! The paper's plane case from Fortran: the field at three points of the diagonal.
!
!     gfortran caller.f90 $(pkg-config --libs orthoref) && ./a.out
program caller
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none

  interface
    integer(c_int) function orthoref_problem_new(out, options, json) bind(c)
      import
      type(c_ptr), intent(out) :: out
      type(c_ptr), value :: options
      character(kind=c_char), intent(in) :: json(*)
    end function
    subroutine orthoref_problem_free(p) bind(c)
      import
      type(c_ptr), value :: p
    end subroutine
    integer(c_int) function orthoref_get_array(out, p, what, count, at, to, t) bind(c)
      import
      real(c_double), intent(out) :: out(*)
      type(c_ptr), value :: p
      integer(c_int), value :: what
      integer(c_size_t), value :: count
      real(c_double), intent(in), optional :: at(*), to(*)  ! NULL when left out
      real(c_double), value :: t
    end function
    type(c_ptr) function orthoref_message() bind(c)
      import
    end function
    integer(c_size_t) function strlen(string) bind(c)
      import
      type(c_ptr), value :: string
    end function
  end interface

  integer(c_int), parameter :: orthoref_ok = 0, orthoref_c = 0
  type(c_ptr) :: p
  real(c_double) :: points(3, 3), c(3)

  points(:, 1) = 0
  points(:, 2) = 0.0025_c_double
  points(:, 3) = 0.005_c_double

  call check(orthoref_problem_new(p, c_null_ptr, '{"case": "plane"}' // c_null_char))
  call check(orthoref_get_array(c, p, orthoref_c, size(c, kind=c_size_t), points, t=6250.0_c_double))
  print '(es22.16)', c
  call orthoref_problem_free(p)

contains

  subroutine check(status)
    integer(c_int), intent(in) :: status
    character(kind=c_char), pointer :: message(:)
    if (status == orthoref_ok) return
    call c_f_pointer(orthoref_message(), message, [strlen(orthoref_message())])
    write (error_unit, '(*(a))') message
    error stop
  end subroutine

end program
