# The example of each shape in the OpenAPI schema. A test holds each to its shape.
Error: {error: This assignment has closed., code: over}

Problem:
  {id: bent-cantilever, version: 1, title: Deflection of a bent cantilever, origin: "", topics: [torsion], difficulty: 2, points: 4, shared: false}
PatchedSharingRequest: {shared: true}
TemplateRequest: &template {template: "format: 1\nid: my-problem\n..."}
Template: *template
BatchRequest: {count: 10, seed: 1}
Job:
  id: &job 0b9f3c1e-52d4-4a77-9a0c-6e1d2f8b7a35
  status: done
  progress: 1
  done: 1
  total: 1
  error: ""
  cancelled: false
  variants: [&variant 5d2a8e60-7c1b-4f39-b4e2-91c0a3d6f718]
  files: {}
  result: {}
Variant:
  id: *variant
  problem: bent-cantilever
  version: 1
  title: Deflection of a bent cantilever
  statement: <p>...</p>
  figure: <svg>...</svg>
  parameters: &parameters {P: 500 N, d: 40 mm}
  parts: &parts
    - {id: y_A, kind: number, points: 1, ask: Find the deflection of A., unit: mm, symbols: [], options: [], axes: null}
Key: {answers: {y_A: 12.4 mm}}
GradingRequest: {answers: {y_A: 12.4 mm}, locale: en}
Grade:
  score: 1
  parts:
    y_A: {verdict: correct, credit: 1, reason: correct, message: Correct., follow_through: false, mistake: null, slip: null, follows: [], read_as: 12.4 mm}

CourseRequest: &settings {name: Strength of materials, time_zone: Europe/Madrid, locale: es}
PatchedCourseRequest: {open_to_join: false}
Course:
  {id: &course 7e4c1a92-3b58-4d06-8f7a-2c9e5b1d4a60, <<: *settings, open_to_join: true, join_code: K7M2QX9PAB, role: instructor, archived: false, copied_from: null}
EnrolmentRequest: &person {external_id: lms-1042, first_name: Ana, last_name: Ruiz, email: ana@example.edu}
PatchedEnrolmentRequest: {extra_time: 25}
Enrolment:
  {id: &enrolment c3a7f015-9e62-4b8d-a1f4-58d0b6e2c973, course: *course, <<: *person, role: student, active: true, extra_time: 0}
Import: {added: 58, updated: 1, unchanged: 3, skipped: [], notes: []}
Event: {created: "2027-03-01T10:00:00+01:00", actor: teacher, action: extra_time, enrolment: *enrolment, data: {before: 0, after: 25}}

AssignmentRequest: &rules {title: Torsion, kind: exam, minutes: 60, due: "2027-03-01T12:00:00+01:00"}
PatchedAssignmentRequest: {marks: at_once}
Assignment:
  {id: &assignment 2f8d6b34-a0c9-47e1-b53d-7a4e9c0f1b86, course: *course, <<: *rules, instructions_html: "", hidden: false, published: true, points: 4, reopened: [], marks: closed, feedback: closed, solutions: closed}
Family: {id: beam, name: Beams, difficulties: [1, 2, 3]}
RecipeRequest: {family: beam, difficulty: 2}
NewItemRequest: {problem: bent-cantilever, points: 4}
PatchedItemChangeRequest: {points: 5, position: 1}
Item:
  {id: 7, assignment: *assignment, position: 1, problems: {bent-cantilever: 1}, topic: "", family: "", difficulty: null, points: 4, parts: [], rtol: null, regime: {}, public_key: true, dropped: false, full_points: false}

StartRequest: {enrol: {first_name: Ana, last_name: Ruiz}}
ExtensionRequest: {due: "2027-03-08T12:00:00+01:00"}
Sitting:
  id: &sitting 91b5e7d2-4c03-4a6f-8d19-e3f2a8c65b04
  assignment: *assignment
  enrolment: *enrolment
  code: ""
  started: "2027-03-01T10:00:00+01:00"
  deadline: "2027-03-01T12:00:00+01:00"
  ends: "2027-03-01T11:00:00+01:00"
  minutes: 60
  finished: null
  extension: {due: null, extra_minutes: 0}
  released: {marks: false, feedback: false, solutions: false}
  score: null
  flagged: false
  attempts: [&attempt e6d0c948-1f7a-4b25-93c8-0a5b7d3e2f61]
AnswersRequest: {answers: {y_A: 12.4 mm}, locale: en}
Marks: &marks
  points: 4
  earned: 4
  sealed: false
  marks:
    y_A:
      answer: 12.4 mm
      draft: null
      verdict: correct
      points: 4
      earned: 4
      tries_left: 2
      feedback: {reason: correct, message: Correct., mistake: null, slip: null, read_as: 12.4 mm}
      comment: ""
      by_hand: false
      kept: false
      overdue: null
Attempt:
  id: *attempt
  sitting: *sitting
  item: 7
  problem: bent-cantilever
  title: Deflection of a bent cantilever
  html: <div class="prose">...</div><figure><svg>...</svg></figure>
  parameters: *parameters
  parts: *parts
  <<: *marks
  key: null
  solution: null
Submission: {part: y_A, text: 12.4 mm, locale: en, verdict: correct, reason: correct, credit: 1, mistake: "", created: "2027-03-01T10:12:00+01:00"}
OverrideRequest: {credit: 0.5, comment: The method is right.}
DecisionRequest: {accept: true, arrived: "2027-03-01T11:00:41.503218+01:00"}

CourseGrade: {enrolment: *enrolment, external_id: lms-1042, name: "Ruiz, Ana", scores: {*assignment : 4}, total: 4}
AssignmentGrade: {enrolment: *enrolment, external_id: lms-1042, name: "Ruiz, Ana", sitting: *sitting, score: 4, parts: {1. y_A: 4}}
NewRegradeRequest: {items: [{id: 7, rtol: 0.02}], credit: {sign_slip: 50}}
Regrade:
  {id: 48c2f6a1-d7b3-4e90-a625-b1e8d04c7f39, assignment: *assignment, preview: *job, application: null, never_lower: false, count_earlier: false, created: "2027-03-02T09:00:00+01:00"}
ApplicationRequest: {never_lower: true}

PrintingRequest: {names: true, unnamed: 5, date: 1 March}
PaperRequest: {enrolment: *enrolment, answers: {1a: 12.4 mm}}
ExportRequest: {format: moodle, count: 20}

PatchedSchemeRequest: {scale: ten, missing: zero_once_closed}
Scheme: {active: true, scale: letters, letters: [{letter: Pass, least: 50}, {letter: Fail, least: 0}], missing: zero_once_closed, shown: true}
CategoryRequest: &category {name: Homework, weight: 30, drop_lowest: 1, work: [*assignment]}
Category: {id: 3, course: *course, <<: *category}
OutsideColumnRequest: &column {title: Lab 1, points: 10, category: 3, shown: false}
OutsideColumn: {id: c3a95e17-64d2-4b80-8f1e-5d7b20a9e4c6, course: *course, <<: *column}
OutsideMarksRequest: {marks: [{enrolment: *enrolment, points: 7.5}]}
NewAppealRequest: &appeal {part: y_A, reason: I gave the deflection in centimetres.}
AppealReplyRequest: {reply: You are right., credit: 1}
Appeal:
  {id: 1d6f83b9-0e42-4c75-a9d8-f47c2b6e5a01, enrolment: *enrolment, attempt: *attempt, <<: *appeal, created: "2027-03-02T09:00:00+01:00", answered: null, status: waiting, reply: ""}

GroupDatesRequest: {groups: {B: {due: "2027-03-04T23:59:00+01:00"}}}
ExtensionsRequest: {enrolments: [*enrolment], due: "2027-03-08T12:00:00+01:00"}
MinutesRequest: {minutes: 15}
NoticeRequest: {text: You have 15 minutes more.}
