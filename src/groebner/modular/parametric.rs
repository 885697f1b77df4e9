use super::*;
pub fn applies(_: &dyn Domain) -> bool {
    false
}
pub fn compute(_: &Run, _: &Algebra, _: &dyn Task, _: &[Vector], _: bool, _: &Judge) -> Result<Vec<Vector>> {
    todo!()
}
