document.documentElement.classList.toggle("dark-mode", matchMedia("(prefers-color-scheme: dark)").matches);

window.SwaggerUIBundle({
  dom_id: "#reference",
  url: "openapi.json",
  // By default it sends the document's address to an outside validator.
  validatorUrl: null,
  // Drawing every schema at once holds up the page.
  defaultModelsExpandDepth: 0,
  deepLinking: true,
  tryItOutEnabled: true,
  displayRequestDuration: true,
});
