// The message holds nothing, and the LMS may be served from any of its addresses.
(window.opener ?? window.parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
