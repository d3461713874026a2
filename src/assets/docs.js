window.SwaggerUIBundle({
  dom_id: "#reference",
  url: "openapi.json",
  // By default it sends the document's address to an outside validator.
  validatorUrl: null,
  deepLinking: true,
  tryItOutEnabled: true,
  displayRequestDuration: true,
});
