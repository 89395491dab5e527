import streamlit as st

import chaoslab  # noqa: F401 (first and whole: see app.py)
from chaoslab.ui.form import Form
from chaoslab.ui.lessons.contents import all_lessons, make_room, pick_lesson, show_neighbours
from chaoslab.ui.lessons.page import LessonPage
from chaoslab.ui.navigation import enter_page
from chaoslab.ui.text import literal

enter_page()
form, lessons = Form("lessons"), all_lessons()

with st.container(key="lesson"):
    messages = st.container()
    lesson = pick_lesson(form, lessons)
    st.title(literal(lesson.title), anchor=False)
    body = make_room(lessons, lesson)
    show_neighbours(form, lessons, lesson)
    with body:
        if lesson.error:
            st.error(literal(lesson.error), icon=":material/error:")
        LessonPage(lesson, form).show()
    with messages:
        form.finish()
