const domNode = document.getElementById("api");

// Without validatorUrl: null, Swagger UI would ask a public host to check the description.
SwaggerUIBundle({
  domNode,
  url: domNode.dataset.schema,
  validatorUrl: null,
  docExpansion: "none",
  defaultModelsExpandDepth: -1,
  filter: true,
});
